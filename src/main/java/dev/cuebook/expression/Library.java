package dev.cuebook.expression;

import com.google.common.primitives.UnsignedLong;
import dev.cel.extensions.CelEncoderRuntimeLibrary;
import dev.cel.extensions.CelMathRuntimeLibrary;
import dev.cel.extensions.CelStringRuntimeLibrary;
import dev.cel.runtime.CelEvaluationException;
import dev.cel.runtime.CelFunctionBinding;
import dev.cel.runtime.CelStandardFunctions;
import dev.cel.runtime.RuntimeEquality;
import dev.cel.runtime.RuntimeHelpers;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Calls the functions of CEL's library. Each part of the library is loaded when it is first searched. */
final class Library {
    private static final Map<String, CelFunctionBinding> FOUND = new ConcurrentHashMap<>();

    private Library() {}

    /** Empty if the function does not take these arguments. The library's own reasons are written for its developers. */
    static Optional<Object> call(String name, List<Object> arguments) {
        CelFunctionBinding function = FOUND.computeIfAbsent(name, Library::find);
        boolean takesOnlyFractions = function.getArgTypes().contains(Double.class);
        Object[] given = arguments.stream()
                .map(each -> each instanceof Number number && (takesOnlyFractions || each instanceof BigInteger)
                        ? (Object) number.doubleValue()
                        : each)
                .toArray();
        Object result;
        try {
            result = function.getDefinition().apply(given);
        } catch (Failure ofAnArgument) {
            throw ofAnArgument;
        } catch (CelEvaluationException | RuntimeException e) {
            return Optional.empty();
        }
        if (result instanceof Double fraction) {
            return Optional.of(Numbers.of(fraction));
        }
        return Optional.of(result instanceof UnsignedLong whole ? Numbers.of(whole.bigIntegerValue()) : result);
    }

    private static CelFunctionBinding find(String name) {
        Stream<Supplier<Set<CelFunctionBinding>>> parts = name.startsWith("math.")
                ? Stream.of(() -> CelMathRuntimeLibrary.math().newFunctionBindings())
                : Stream.of(
                        () -> CelEncoderRuntimeLibrary.encoders().newFunctionBindings(),
                        () -> CelStringRuntimeLibrary.strings().newFunctionBindings(),
                        () -> CelStandardFunctions.newBuilder()
                                .build()
                                .newFunctionBindings(
                                        RuntimeEquality.create(RuntimeHelpers.create(), Syntax.OPTIONS),
                                        Syntax.OPTIONS));
        return parts.flatMap(part -> part.get().stream())
                .filter(each -> each.getOverloadId().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
