package ppp.app.fetch;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.net.util.SubnetUtils;
import org.jspecify.annotations.Nullable;
import ppp.app.fetch.TransferFailure.Reason;

/** The proxies that {@code http_proxy}, {@code https_proxy} and {@code no_proxy} name, in either letter case. */
record Proxies(Map<String, String> environment) {
    private static final int HTTP_PORT = 80;
    private static final int HTTPS_PORT = 443;
    private static final int SOCKS_PORT = 1080;

    /**
     * The way to a server.
     *
     * @param login the proxy's {@code user:password}
     */
    record Route(Proxy proxy, @Nullable String login) {
        /** Words to follow a failure's cause. */
        String suffix() {
            return proxy.address() instanceof InetSocketAddress place
                    ? " (through the proxy " + place.getHostString() + ":" + place.getPort() + ")"
                    : "";
        }
    }

    /** Empty where Java's own settings decide: a property such as https.proxyHost is set, or no variable is. */
    Optional<Route> route(URI address) throws TransferFailure {
        String name = address.getScheme() + "_proxy";
        String value = variable(name);
        if (value.isEmpty() || System.getProperty(address.getScheme() + ".proxyHost") != null) {
            return Optional.empty();
        }
        boolean exempt =
                Arrays.stream(variable("no_proxy").split("[,\\s]+")).anyMatch(entry -> exempts(entry, address));
        return Optional.of(exempt ? new Route(Proxy.NO_PROXY, null) : parse(name, value));
    }

    /** Text that changes with whatever decides the way to a server. */
    String settingsFor(URI address) {
        String scheme = address.getScheme();
        return variable(scheme + "_proxy") + variable("no_proxy") + System.getProperty(scheme + ".proxyHost", "");
    }

    private String variable(String name) {
        return environment
                .getOrDefault(name, environment.getOrDefault(name.toUpperCase(Locale.ROOT), ""))
                .strip();
    }

    private static Route parse(String name, String value) throws TransferFailure {
        // The message leaves the value out, since it may hold a password.
        TransferFailure malformed = new TransferFailure(
                Reason.UNREACHABLE, name + " is not an address like http://HOST:PORT or socks5://HOST:PORT");
        try {
            URI proxy = new URI(value.contains("://") ? value : "http://" + value);
            String scheme = String.valueOf(proxy.getScheme()).toLowerCase(Locale.ROOT);
            boolean socks = scheme.startsWith("socks5");
            if (proxy.getHost() == null || !(socks || scheme.equals("http"))) {
                throw malformed;
            }
            int port = proxy.getPort() >= 0 ? proxy.getPort() : socks ? SOCKS_PORT : HTTP_PORT;
            return new Route(
                    new Proxy(
                            socks ? Proxy.Type.SOCKS : Proxy.Type.HTTP,
                            InetSocketAddress.createUnresolved(proxy.getHost(), port)),
                    proxy.getUserInfo());
        } catch (URISyntaxException | IllegalArgumentException e) {
            throw malformed;
        }
    }

    /** An entry is {@code *}, a host or a domain above it, perhaps with a port, or a block of IPv4 addresses. */
    private static boolean exempts(String entry, URI address) {
        String host = Objects.requireNonNull(address.getHost()).toLowerCase(Locale.ROOT);
        int port = address.getPort() >= 0
                ? address.getPort()
                : address.getScheme().equals("https") ? HTTPS_PORT : HTTP_PORT;
        String name = entry.toLowerCase(Locale.ROOT).replaceFirst("^\\*?\\.", "");
        if (name.contains("/")) {
            return isInBlock(host, name);
        }
        return entry.equals("*")
                || host.equals("[" + name + "]")
                || ("." + host).endsWith("." + name)
                || ("." + host + ":" + port).endsWith("." + name);
    }

    private static boolean isInBlock(String host, String block) {
        try {
            SubnetUtils addresses = new SubnetUtils(block);
            addresses.setInclusiveHostCount(true);
            return addresses.getInfo().isInRange(host);
        } catch (IllegalArgumentException notIpv4) {
            return false;
        }
    }
}
