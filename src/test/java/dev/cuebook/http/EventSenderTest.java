package dev.cuebook.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class EventSenderTest {
    @Test
    void keepsAnInterruptThatComesWhileItWaitsForTheAnswer() {
        Thread sending = Thread.currentThread();
        var mayAnswer = new Semaphore(0);
        var endpoint = new EventEndpoint(body -> {
            sending.interrupt();
            mayAnswer.acquireUninterruptibly();
        });
        try (var server = new HttpServer(HttpServer.LOOPBACK, 0, endpoint)) {
            boolean interrupted;
            try {
                assertThatThrownBy(() -> new EventSender().post(server.url() + EventEndpoint.PATH, "{}"))
                        .hasMessage("interrupted");
            } finally {
                interrupted = Thread.interrupted();
                mayAnswer.release();
            }
            assertThat(interrupted).isTrue();
        }
    }
}
