package com.example.orders;

import dev.pawl.annotation.Setting;
import dev.pawl.annotation.Settings;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

@ConfigurationProperties("mail")
@Settings(name = "mail", keepNulls = true)
public record MailProperties(
        @Setting @DefaultValue("localhost") String host,
        @Setting @DefaultValue("25") int port,
        @Setting(secret = true) String password,
        @Setting Tls tls) {
    public record Tls(
            @Setting @DefaultValue("TLSv1.3") String protocol,
            @Setting boolean required) {}
}
