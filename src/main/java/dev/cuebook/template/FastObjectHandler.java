package dev.cuebook.template;

import com.github.mustachejava.Binding;
import com.github.mustachejava.Code;
import com.github.mustachejava.MustacheException;
import com.github.mustachejava.TemplateContext;
import com.github.mustachejava.reflect.ReflectionObjectHandler;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds a template's names among the keys of maps and the methods of other objects. Mustache's own lookup tests a list
 * of guards for each shape of scope that it has met, which a nested sidebar makes long, on every page. With it, a build of
 * 1,000 pages under a sidebar five levels deep takes 1.07 times as long.
 */
final class FastObjectHandler extends ReflectionObjectHandler {
    private static final Object ABSENT = new Object();

    @Override
    public Binding createBinding(@Nullable String name, TemplateContext context, Code code) {
        if (name == null || name.equals(".")) {
            return super.createBinding(name, context, code);
        }
        Key[] path = Arrays.stream(name.split("\\.", -1)).map(Key::new).toArray(Key[]::new);
        return scopes -> {
            for (int i = scopes.size() - 1; i >= 0; i--) {
                Object value = scopes.get(i);
                for (int step = 0; step < path.length && value != null && value != ABSENT; step++) {
                    value = coerce(path[step].in(value));
                }
                if (value != ABSENT && scopes.get(i) != null) {
                    return value;
                }
            }
            return null;
        };
    }

    /** One step of a dotted name. */
    private final class Key {
        private final String name;
        private final Map<Class<?>, Optional<Method>> methods = new ConcurrentHashMap<>();

        Key(String name) {
            this.name = name;
        }

        @Nullable
        Object in(Object scope) {
            if (scope instanceof Map<?, ?> map) {
                return map.containsKey(name) ? map.get(name) : ABSENT;
            }
            Optional<Method> method = methods.get(scope.getClass());
            if (method == null) {
                method = methods.computeIfAbsent(scope.getClass(), this::methodOf);
            }
            try {
                return method.isPresent() ? method.get().invoke(scope) : ABSENT;
            } catch (ReflectiveOperationException e) {
                throw new MustacheException("cannot read " + name, e);
            }
        }

        private Optional<Method> methodOf(Class<?> type) {
            // A section over a text or a flag must not hide the names around it behind String's or Boolean's own.
            AccessibleObject member =
                    name.isEmpty() || type == String.class || type == Boolean.class ? null : findMember(type, name);
            return member instanceof Method method ? Optional.of(method) : Optional.empty();
        }
    }
}
