package dev.pawl.benchmarks;

import dev.pawl.annotation.Setting;
import dev.pawl.annotation.Settings;
import org.jspecify.annotations.Nullable;

/** The class whose generated code is measured. */
@Settings(name = "shop")
public class ShopConfig {
    @Setting
    int plain = 3;

    @Setting(features = "tenant")
    int byTenant = -1;

    @Setting(features = {"environment", "region", "tenant"})
    int byThree = -1;

    @Setting
    @Nullable
    String note;

    @Setting
    final Pool pool = new Pool();

    /** A section. */
    public static class Pool {
        @Setting
        int size = 8;
    }
}
