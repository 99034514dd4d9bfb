package com.example.orders;

import dev.pawl.annotation.Conversion;
import dev.pawl.annotation.Setting;
import dev.pawl.annotation.Settings;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

@ConfigurationProperties("shop.order")
@Settings(
        name = "order",
        features = {"environment", "tenant"},
        keepNulls = true)
public class OrderProperties {
    public enum Mode {
        ALWAYS,
        WHEN_AUTHORIZED
    }

    public record Route(String path, int weight) {}

    public static class Pool {
        @Setting
        public int size = 8;

        public void setSize(int size) {
            this.size = size;
        }
    }

    /** How often a failed payment is tried again. */
    @Setting(min = 0, max = 10)
    public int maxRetries = 3;

    @Setting(version = "2.0", aliases = "timeoutSeconds")
    @Conversion(to = "2.0", times = 1000)
    public long timeoutMillis = 30_000;

    @Setting(version = "2.0")
    @Conversion(to = "2.0", unit = "s")
    public Duration linger = Duration.ofSeconds(1);

    @Setting
    public Duration backoff = Duration.ofSeconds(1);

    @Setting
    @DurationUnit(ChronoUnit.MINUTES)
    public Duration hold = Duration.ofMinutes(5);

    @Setting
    public DataSize maxUpload = DataSize.ofMegabytes(1);

    @Setting
    public Mode mode = Mode.ALWAYS;

    @Setting
    public String note;

    @Setting
    public String path = "/";

    @Setting
    public Integer port;

    @Setting
    public boolean isOpen = true;

    @Setting
    public List<String> hosts = new ArrayList<>(List.of("localhost"));

    @Setting
    public int[] ports = {80};

    @Setting
    public List<Route> routes = new ArrayList<>();

    @Setting
    public final Map<String, String> headers = new HashMap<>(Map.of("Accept", "*/*"));

    @Setting
    public final Pool pool = new Pool();

    public void setMaxRetries(int maxRetries) {
        this.maxRetries = maxRetries;
    }

    public void setTimeoutMillis(long timeoutMillis) {
        this.timeoutMillis = timeoutMillis;
    }

    public void setLinger(Duration linger) {
        this.linger = linger;
    }

    public void setBackoff(Duration backoff) {
        this.backoff = backoff;
    }

    public void setHold(Duration hold) {
        this.hold = hold;
    }

    public void setMaxUpload(DataSize maxUpload) {
        this.maxUpload = maxUpload;
    }

    public void setMode(Mode mode) {
        this.mode = mode;
    }

    public void setNote(String note) {
        this.note = note;
    }

    public void setPath(String path) {
        this.path = path.startsWith("/") ? path : "/" + path;
    }

    public void setPort(Integer port) {
        this.port = port;
    }

    public void setOpen(boolean open) {
        this.isOpen = open;
    }

    public void setHosts(List<String> hosts) {
        this.hosts = hosts;
    }

    public void setPorts(int[] ports) {
        this.ports = ports;
    }

    public void setRoutes(List<Route> routes) {
        this.routes = routes;
    }
    /** A key from long ago, which has no field. */
    public void setWorkers(int workers) {
        pool.size = workers;
    }

    public Map<String, String> getHeaders() {
        return headers;
    }

    public Pool getPool() {
        return pool;
    }
}
