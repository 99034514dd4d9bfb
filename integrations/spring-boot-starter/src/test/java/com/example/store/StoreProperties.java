package com.example.store;

import dev.pawl.annotation.Setting;
import dev.pawl.annotation.Settings;
import dev.pawl.annotation.Upgrade;
import org.springframework.boot.context.properties.ConfigurationProperties;

/** Its address was merged from a host and a port, and its delay has taken in its unit. The prefix is not the group's name. */
@ConfigurationProperties(prefix = "site.store", ignoreUnknownFields = false)
@Settings(
        name = "store",
        features = "tenant",
        retired = {"host", "port", "inMinutes"})
public class StoreProperties {

    @Setting
    private String address = "localhost:80";

    @Setting(version = "2.0")
    private int delay = 5;

    @Upgrade(
            setting = "address",
            from = {"host", "port"})
    static String join(String host, int port) {
        return host + ":" + port;
    }

    @Upgrade(
            setting = "delay",
            to = "2.0",
            from = {"delay", "inMinutes"})
    static int seconds(int delay, boolean inMinutes) {
        return inMinutes ? 60 * delay : delay;
    }

    public String getAddress() {
        return address;
    }

    public void setAddress(String address) {
        this.address = address;
    }

    public int getDelay() {
        return delay;
    }

    public void setDelay(int delay) {
        this.delay = delay;
    }
}
