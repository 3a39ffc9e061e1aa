package dev.cuebook.published;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import dev.cuebook.text.Excerpt;
import dev.cuebook.text.TextDecoder;
import java.io.ByteArrayOutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Gets addresses within the limits on size and redirects, and all of them within one span of time. */
final class Downloader {
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    /** What a server said at the address where the redirects led. */
    record Answer(URI address, int status, String body) {
        boolean isOk() {
            return status == 200;
        }

        /** Object stores answer 403 for a file that does not exist. */
        boolean mayBeMissing() {
            return status == 404 || status == 410 || status == 403;
        }
    }

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final long deadline;

    Downloader(Duration time) {
        deadline = System.nanoTime() + time.toNanos();
    }

    Answer get(URI first) {
        URI address = first;
        for (int redirects = 0; redirects <= Limit.REDIRECTS.max(); redirects++) {
            HttpResponse<byte[]> response = send(address);
            Optional<String> location = response.headers().firstValue("Location");
            if (!REDIRECTS.contains(response.statusCode()) || location.isEmpty()) {
                return new Answer(address, response.statusCode(), TextDecoder.decode(response.body()));
            }
            address = redirected(address, location.get());
        }
        throw Limit.REDIRECTS.exceededAt(first);
    }

    static URI redirected(URI from, String location) {
        String refusal = from + " redirects to " + Excerpt.of(location, 200) + ", which ";
        URI to;
        try {
            to = from.resolve(new URI(location));
        } catch (URISyntaxException e) {
            throw new CannotRunException(refusal + "is no address", e);
        }
        boolean secure = "https".equalsIgnoreCase(to.getScheme());
        if (to.getHost() == null || !(secure || "http".equalsIgnoreCase(to.getScheme()))) {
            throw new CannotRunException(refusal + "is no http or https address");
        }
        if (!secure && "https".equalsIgnoreCase(from.getScheme())) {
            throw new CannotRunException(refusal + "is not encrypted; to accept that, give that address yourself");
        }
        return to;
    }

    private HttpResponse<byte[]> send(URI address) {
        CompletableFuture<HttpResponse<byte[]>> pending = client.sendAsync(
                HttpRequest.newBuilder(address).header("User-Agent", "Cuebook").build(),
                any -> new BoundedBody(address));
        try {
            return pending.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            throw Limit.DOWNLOAD_TIME.exceededAt(address);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CannotRunException("interrupted", e);
        } catch (ExecutionException e) {
            throw explain(address, e);
        } finally {
            pending.cancel(true);
        }
    }

    private static CannotRunException explain(URI address, ExecutionException failure) {
        String reason = "the answer broke off, or was not HTTP";
        // The innermost cause is the most exact.
        for (Throwable cause :
                Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList()) {
            if (cause instanceof CannotRunException pastLimit) {
                return pastLimit;
            } else if (cause instanceof UnresolvedAddressException) {
                reason = "there is no host " + address.getHost() + "; check the address and the network";
            } else if (cause instanceof ConnectException) {
                reason = "no server answers there; check the address and the network";
            } else if (cause instanceof SSLException) {
                reason = "no secure connection could be made (" + cause.getMessage() + ")";
            } else if (cause instanceof IllegalArgumentException) {
                reason = String.valueOf(cause.getMessage());
            }
        }
        return new CannotRunException("cannot download " + address + ": " + reason, failure);
    }

    /** Stops at the limit, whatever length the server has announced. */
    private static final class BoundedBody implements HttpResponse.BodySubscriber<byte[]> {
        private final URI address;
        private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        private final CompletableFuture<byte[]> body = new CompletableFuture<>();
        private Flow.@Nullable Subscription subscription;

        BoundedBody(URI address) {
            this.address = address;
        }

        @Override
        public void onSubscribe(Flow.Subscription given) {
            subscription = given;
            given.request(Long.MAX_VALUE);
        }

        @Override
        public void onNext(List<ByteBuffer> buffers) {
            for (ByteBuffer buffer : buffers) {
                if (bytes.size() + buffer.remaining() > Limit.DOWNLOAD_SIZE.max()) {
                    body.completeExceptionally(Limit.DOWNLOAD_SIZE.exceededAt(address));
                    Objects.requireNonNull(subscription).cancel();
                    return;
                }
                byte[] piece = new byte[buffer.remaining()];
                buffer.get(piece);
                bytes.writeBytes(piece);
            }
        }

        @Override
        public void onError(Throwable failure) {
            body.completeExceptionally(failure);
        }

        @Override
        public void onComplete() {
            body.complete(bytes.toByteArray());
        }

        @Override
        public CompletionStage<byte[]> getBody() {
            return body;
        }
    }
}
