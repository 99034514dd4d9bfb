package dev.pawl.jackson;

import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import dev.pawl.ByteSize;
import java.io.Serial;

/**
 * Lets Jackson read the former keys of settings. After {@code timeoutSeconds} has become {@code timeoutMillis}, it reads
 * {@code timeoutSeconds: 45} as 45000, and logs a warning.
 *
 * <pre>{@code
 * ObjectMapper mapper = new YAMLMapper().registerModule(new PawlModule());
 * ShopConfig config = mapper.readValue(file, ShopConfig.class);
 * LiveShopConfig shop = LiveShopConfig.bind(registry, config);
 * }</pre>
 *
 * <p>It also reads and writes {@link ByteSize}.
 *
 * @since 1.3
 */
public final class PawlModule extends SimpleModule {
    @Serial
    private static final long serialVersionUID = 1;

    /** Creates the module. */
    public PawlModule() {
        super(PawlModule.class.getName());
        addSerializer(ByteSize.class, ToStringSerializer.instance);
        addDeserializer(ByteSize.class, new ByteSizeDeserializer());
    }

    @Override
    public void setupModule(SetupContext context) {
        super.setupModule(context);
        context.addBeanDeserializerModifier(new GroupModifier(context.getOwner()));
    }
}
