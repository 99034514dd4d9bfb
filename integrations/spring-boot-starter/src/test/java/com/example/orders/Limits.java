package com.example.orders;

import dev.pawl.ByteSize;
import dev.pawl.annotation.Setting;
import dev.pawl.annotation.Settings;
import java.time.Duration;
import java.util.Map;

/** Spring knows nothing of this one, and it has no setters. */
@Settings(name = "limits")
public class Limits {
    @Setting
    int perMinute = 60;

    @Setting
    Duration window = Duration.ofMinutes(1);

    @Setting
    ByteSize body = ByteSize.ofBytes(1024);

    @Setting
    Map<String, Integer> byPlan = Map.of("free", 10);
}
