package dev.plait.executor.internal.response;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plait.executor.internal.json.JsonBuffer;
import dev.plait.executor.internal.tree.Value;

/** Checks a leaf against its type by looking at its bytes, and copies it. */
final class Leaves {
    /** A number with this many characters or fewer fits 32 bits, whatever its digits. */
    private static final int ALWAYS_FITS = 9;

    private static final int LONGEST_INT = 40;

    private Leaves() {}

    /** Writes nothing, and returns false, if the value is not of the field's type. */
    static boolean write(Value.Leaf leaf, Shape.Output field, JsonBuffer out) {
        byte first = leaf.first();
        if (field.kind() == Shape.Kind.ID && isInteger(leaf)) {
            out.add('"').add(leaf.reply(), leaf.from(), leaf.to()).add('"');
            return true;
        }
        if (field.kind() == Shape.Kind.INT && (leaf.to() - leaf.from() > ALWAYS_FITS || !isInteger(leaf))) {
            return writeUnusualInt(leaf, out);
        }
        boolean valid = switch (field.kind()) {
            case STRING, ID -> first == '"';
            case FLOAT -> isNumber(first);
            case BOOLEAN -> first == 't' || first == 'f';
            case ENUM -> first == '"' && field.named().visibleMembers().contains(leaf.text());
            case INT, CUSTOM, TYPENAME, INTROSPECTION -> true;
            default -> false;
        };
        if (valid) {
            out.add(leaf.reply(), leaf.from(), leaf.to());
        }
        return valid;
    }

    /** JSON does not tell 1 from 1.0, so both are an Int. */
    private static boolean writeUnusualInt(Value.Leaf leaf, JsonBuffer out) {
        int length = leaf.to() - leaf.from();
        if (!isNumber(leaf.first()) || length > LONGEST_INT) {
            return false;
        }
        double number = Double.parseDouble(new String(leaf.reply(), leaf.from(), length, UTF_8));
        if (number != (int) number) {
            return false;
        }
        out.add(Integer.toString((int) number));
        return true;
    }

    private static boolean isInteger(Value.Leaf leaf) {
        for (int i = leaf.from(); i < leaf.to(); i++) {
            if (!isNumber(leaf.reply()[i])) {
                return false;
            }
        }
        return true;
    }

    private static boolean isNumber(byte character) {
        return character == '-' || (character >= '0' && character <= '9');
    }
}
