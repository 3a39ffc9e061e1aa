package dev.cuebook.testing;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;

/** JUnit's default timeout leaves out the tests that a {@code @TestFactory} makes. This extension gives them the same one. */
public final class DynamicTestTimeout implements InvocationInterceptor {
    @Override
    public void interceptDynamicTest(
            Invocation<Void> invocation, DynamicTestInvocationContext test, ExtensionContext context) {
        String seconds = context.getConfigurationParameter(Timeout.DEFAULT_TIMEOUT_PROPERTY_NAME)
                .orElseThrow()
                .replace(" s", "");
        assertTimeoutPreemptively(Duration.ofSeconds(Long.parseLong(seconds)), invocation::proceed);
    }
}
