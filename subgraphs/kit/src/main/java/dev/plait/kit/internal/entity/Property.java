package dev.plait.kit.internal.entity;

import java.beans.PropertyDescriptor;
import java.lang.reflect.Method;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ReflectionUtils;

/** Finds record components and getters. */
final class Property {

    private Property() {}

    /** What reads that property of the type's instances, or null if it has none. */
    static @Nullable Function<Object, @Nullable Object> reader(Class<?> type, String name) {
        PropertyDescriptor property = BeanUtils.getPropertyDescriptor(type, name);
        Method getter = property == null ? null : property.getReadMethod();
        if (getter == null || getter.getDeclaringClass() == Object.class) {
            return null;
        }
        ReflectionUtils.makeAccessible(getter);
        return value -> ReflectionUtils.invokeMethod(getter, value);
    }
}
