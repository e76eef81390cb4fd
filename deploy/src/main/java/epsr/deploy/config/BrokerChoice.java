package epsr.deploy.config;

import epsr.device.text.TomlSection;
import epsr.transport.broker.EmbeddedBroker;
import epsr.transport.link.BrokerOptions;
import epsr.transport.link.Password;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the appliance publishes. */
public sealed interface BrokerChoice {
    /** A broker that someone else runs. */
    record Remote(BrokerOptions options) implements BrokerChoice {}

    /** A broker inside the appliance, which asks its clients for the login if there is one. */
    record Embedded(
            String host,
            int port,
            @Nullable String username,
            @Nullable Password password) implements BrokerChoice {
        public EmbeddedBroker start() {
            return EmbeddedBroker.start(host, port, username, password);
        }

        /** Waits in the background for an address that the machine does not have yet. */
        public EmbeddedBroker startOrWait() {
            return EmbeddedBroker.startOrWait(host, port, username, password);
        }
    }

    /** Reads the [broker] table. A URL from the command line takes the place of its own. */
    static BrokerChoice read(TomlSection table, @Nullable String flag) {
        String url = table.text("url").orNull();
        String username = table.text("username").orNull();
        Password password = password(table, username);
        Path ca = table.path("ca_file").orNull();
        Path cert = table.path("cert_file").orNull();
        Path key = table.path("key_file").orNull();
        String host = table.text("listen_address").or("127.0.0.1");
        int port = table.integer("listen_port", 0, 65_535).or(EmbeddedBroker.DEFAULT_PORT);
        if (flag != null) {
            return new Remote(new BrokerOptions(flag, username, password, ca, cert, key));
        }
        if (url == null) {
            refuseAny(table, List.of("ca_file", "cert_file", "key_file"), "is for another broker; give its url too");
            return new Embedded(host, port, username, password);
        }
        refuseAny(table, List.of("listen_address", "listen_port"), "is for the embedded broker; remove it or the url");
        return new Remote(table.at("url", () -> new BrokerOptions(url, username, password, ca, cert, key)));
    }

    private static @Nullable Password password(TomlSection table, @Nullable String username) {
        if (table.keys().contains("password")) {
            throw table.refuse("password", "does not belong in this file; put it in its own, named by password_file");
        }
        Path file = table.path("password_file").orNull();
        if (file == null) {
            return username == null ? null : Password.fromEnvironment();
        }
        table.text("username").required();
        return table.at("password_file", () -> Password.fromFile(file));
    }

    private static void refuseAny(TomlSection table, List<String> keys, String problem) {
        for (String key : keys) {
            if (table.has(key)) {
                // A slip in the key that is missing is the likelier cause, and has the better message.
                table.finish();
                throw table.refuse(key, problem);
            }
        }
    }
}
