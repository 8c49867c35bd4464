package dev.plait.stores.internal.scim;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The users, indexed by every attribute so that a look-up does not slow as they grow. A set of users is a set of rows. */
final class UserIndex {
    private final List<ScimUser> users;
    private final Map<Attribute, Map<String, List<Integer>>> rowsByValue = new EnumMap<>(Attribute.class);

    UserIndex(List<ScimUser> users) {
        this.users = List.copyOf(users);
        for (Attribute attribute : Attribute.values()) {
            Map<String, List<Integer>> rows = new HashMap<>();
            for (int row = 0; row < users.size(); row++) {
                String value = attribute.of(users.get(row));
                if (value != null) {
                    rows.computeIfAbsent(attribute.comparable(value), unused -> new ArrayList<>())
                            .add(row);
                }
            }
            rowsByValue.put(attribute, rows);
        }
    }

    ScimUser at(int row) {
        return users.get(row);
    }

    Optional<ScimUser> byId(String id) {
        return where(Attribute.ID, id).stream().mapToObj(this::at).findFirst();
    }

    BitSet all() {
        BitSet rows = new BitSet();
        rows.set(0, users.size());
        return rows;
    }

    BitSet where(Attribute attribute, String value) {
        BitSet rows = new BitSet();
        rowsByValue
                .getOrDefault(attribute, Map.of())
                .getOrDefault(attribute.comparable(value), List.of())
                .forEach(rows::set);
        return rows;
    }
}
