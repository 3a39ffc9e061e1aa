package dev.cuebook.http;

import dev.cuebook.finding.CannotRunException;
import java.util.regex.Pattern;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;

/** A running Jetty server. */
public final class HttpServer implements AutoCloseable {
    public static final String LOOPBACK = "127.0.0.1";
    private static final Pattern OWN_NAME = Pattern.compile("(?i)localhost|[0-9.]+|\\[?[0-9a-f]*:[0-9a-f:.]*]?");

    private final Server server = new Server();
    private final String url;

    /** Accepts requests once it returns; port 0 takes a free one. */
    public HttpServer(String host, int port, Handler handler) {
        if (port < 0 || port > 65_535) {
            throw new CannotRunException("--port is a number from 0 to 65535, not " + port);
        }
        var configuration = new HttpConfiguration();
        configuration.setSendServerVersion(false);
        var connector = new ServerConnector(server, new HttpConnectionFactory(configuration));
        connector.setHost(host);
        connector.setPort(port);
        server.addConnector(connector);
        server.setHandler(handler);
        try {
            server.start();
        } catch (Exception e) {
            close();
            boolean taken = String.valueOf(e.getCause()).contains("in use");
            throw new CannotRunException(
                    taken
                            ? "port " + port + " is in use; stop what listens there, or choose another with --port"
                            : "cannot listen on " + host + ", port " + port
                                    + "; is that an address of this machine, and a port that you may use?",
                    e);
        }
        String shown = host.equals("0.0.0.0") ? LOOPBACK : host.contains(":") ? "[" + host + "]" : host;
        url = "http://" + shown + ":" + connector.getLocalPort() + "/";
    }

    /** Ends in a slash. */
    public String url() {
        return url;
    }

    /**
     * Whether a request names this server by an IP address or as localhost. That keeps out another site which has
     * pointed its own name at this machine.
     */
    public static boolean calledByAddress(Request request) {
        return OWN_NAME.matcher(Request.getServerName(request)).matches();
    }

    public void join() throws InterruptedException {
        server.join();
    }

    @Override
    public void close() {
        try {
            server.stop();
        } catch (Exception e) {
            throw new CannotRunException("cannot stop the server: " + e.getMessage(), e);
        }
    }
}
