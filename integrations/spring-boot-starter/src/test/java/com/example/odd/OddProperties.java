package com.example.odd;

import dev.pawl.annotation.Setting;
import dev.pawl.annotation.Settings;
import jakarta.validation.constraints.AssertTrue;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.validation.annotation.Validated;

/** A class whose constructors have logic. It is outside the orders application's packages, so it is bound only on demand. */
@Validated
@ConfigurationProperties("odd")
@Settings(name = "odd", keepNulls = true)
public class OddProperties {
    public record Waits(
            @Setting(defaultValue = "1s") Duration connect,
            @Setting(defaultValue = "1s") Duration read) {
        public Waits {
            read = read == null ? connect : read;
        }
    }

    public static final class Server {
        @Setting(defaultValue = "80")
        public final int port;

        public final String url;

        public Server(int port) {
            this.port = port;
            this.url = "http://shop:" + port;
        }
    }

    @Setting
    public Waits waits;

    @Setting
    public Server server;

    @Setting
    public long pause = 1;

    @Setting
    public int min = 1;

    @Setting(secret = true)
    public char[] pin;

    @Setting(version = "1.1", aliases = "weights")
    public Map<String, Integer> shares = new HashMap<>();

    public void setWaits(Waits waits) {
        this.waits = waits;
    }

    public void setServer(Server server) {
        this.server = server;
    }

    public void setPause(long seconds) {
        this.pause = seconds * 1000;
    }

    public void setMin(int min) {
        this.min = min;
    }

    public void setPin(char[] pin) {
        this.pin = pin;
    }

    public void setShares(Map<String, Integer> shares) {
        this.shares = shares;
    }

    @AssertTrue
    public boolean isOrdered() {
        return server == null || min <= server.port;
    }
}
