package com.example.relay;

import dev.pawl.annotation.Setting;
import dev.pawl.annotation.Settings;
import jakarta.annotation.PostConstruct;
import org.springframework.boot.context.properties.ConfigurationProperties;

/** A class that does more with its values than to hold them. */
@ConfigurationProperties("tuned")
@Settings(name = "tuned")
public class TunedProperties {
    @Setting
    private int threads = 4;

    @Setting
    private int seconds = 1;

    private String label = "none";

    @PostConstruct
    void cap() {
        threads = Math.min(threads, 8);
    }

    public int getThreads() {
        return threads;
    }

    public void setThreads(int threads) {
        this.threads = threads;
    }

    public int getSeconds() {
        return seconds > 100 ? seconds / 1000 : seconds;
    }

    public void setSeconds(int seconds) {
        this.seconds = seconds;
    }

    public String getLabel() {
        return label;
    }

    public void setLabel(String label) {
        this.label = label;
    }
}
