package com.example.relay;

import dev.pawl.annotation.Conversion;
import dev.pawl.annotation.Setting;
import dev.pawl.annotation.Settings;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.validation.annotation.Validated;

/** A class as most applications have them: private fields, getters and setters, and validation. */
@Validated
@ConfigurationProperties(value = "relay", ignoreUnknownFields = false)
@Settings(name = "relay", features = "tenant", keepNulls = true)
public class RelayProperties {
    public enum Mode {
        PLAIN,
        ENCRYPTED
    }

    @Setting
    private String host = "localhost";

    @Setting(secret = true)
    private String password;

    @Setting
    private int min = 1;

    @Setting
    private int max = 10;

    @Setting
    private Mode mode = Mode.PLAIN;

    @Setting
    private Duration pause = Duration.ofSeconds(1);

    @Setting(version = "2.0", aliases = "waitSeconds")
    @Conversion(to = "2.0", times = 1000)
    @Min(1000)
    private long waitMillis = 30_000;

    public String getHost() {
        return host;
    }

    public void setHost(String host) {
        this.host = host;
    }

    public String getPassword() {
        return password;
    }

    public void setPassword(String password) {
        this.password = password;
    }

    public int getMin() {
        return min;
    }

    public void setMin(int min) {
        this.min = min;
    }

    public int getMax() {
        return max;
    }

    public void setMax(int max) {
        this.max = max;
    }

    public Mode getMode() {
        return mode;
    }

    public void setMode(Mode mode) {
        this.mode = mode;
    }

    public Duration getPause() {
        return pause;
    }

    public void setPause(Duration pause) {
        this.pause = pause;
    }

    public long getWaitMillis() {
        return waitMillis;
    }

    public void setWaitMillis(long waitMillis) {
        this.waitMillis = waitMillis;
    }

    @AssertTrue(message = "min must not be above max")
    public boolean isOrdered() {
        return min <= max;
    }

    public List<Object> values() {
        return Arrays.asList(host, password, min, max, mode, pause, waitMillis);
    }
}
