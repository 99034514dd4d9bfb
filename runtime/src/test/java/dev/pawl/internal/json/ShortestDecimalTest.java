package dev.pawl.internal.json;

import static com.google.common.truth.Truth.assertThat;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Stored numbers must keep the digits that release 1.0 gave them, which came from Jackson. */
class ShortestDecimalTest {
    @Test
    void hasTheDigitsOfJacksonsWriter() {
        Random random = new Random(9);
        for (int i = -1_074; i < 4_000; i++) {
            double real = i < 1_024
                    ? Math.scalb(1.0, i)
                    : i % 2 == 0 ? Double.longBitsToDouble(random.nextLong()) : random.nextInt(100_000) / 100.0;
            float single = i >= -149 && i < 128 ? Math.scalb(1f, i) : Float.intBitsToFloat(random.nextInt());
            if (Double.isFinite(real) && Float.isFinite(single)) {
                assertThat(ShortestDecimal.of(real, false)).isEqualToIgnoringScale(NumberOutput.toString(real, true));
                assertThat(ShortestDecimal.of(single, true))
                        .isEqualToIgnoringScale(NumberOutput.toString(single, true));
            }
        }
    }
}
