package dev.plait.contract;

import java.util.List;
import java.util.Map;

/** A sound shop that offers the trace extension: one call for a batch, and none for keys alone. */
class TracedShop extends Shop {

    @Override
    Map<String, Object> trace(List<Map<String, Object>> loads) {
        return Map.of("loads", loads);
    }

    @Override
    List<?> entities(List<Map<String, Object>> representations) {
        if (representations.stream().allMatch(this::asksOnlyFor)) {
            return representations;
        }
        account(representations.stream().distinct().toList());
        return super.entities(representations);
    }

    void account(List<Map<String, Object>> keys) {
        load("rows", keys.size(), 0, 1);
    }
}
