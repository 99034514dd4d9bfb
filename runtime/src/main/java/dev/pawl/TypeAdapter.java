package dev.pawl;

/**
 * Lets a setting have a class that Pawl does not know, by way of one that it does. List the adapter in
 * {@code @Settings(adapters = ...)}, or pass it to {@link SettingType#adapt}.
 *
 * <pre>{@code
 * class CurrencyAdapter implements TypeAdapter<String, Currency> {
 *     public Currency decode(String code) { return Currency.getInstance(code); }
 *     public String encode(Currency currency) { return currency.getCurrencyCode(); }
 * }
 * }</pre>
 *
 * <p>The registry knows the stored type alone, so it cannot refuse a value on which {@link #decode} throws: a reader skips
 * that value, and logs it. A decoded value is shared by all reads, so it should be immutable.
 *
 * @param <S> the supported class, as which values are stored
 * @param <T> the class that the application sees
 * @since 1.1
 */
public interface TypeAdapter<S, T> {
    /**
     * The value that a stored one stands for.
     *
     * @throws Exception if it stands for none
     */
    T decode(S stored) throws Exception;

    /**
     * The stored form of a value, which {@link #decode} turns back into an equal one.
     *
     * @throws Exception if it has none
     */
    S encode(T value) throws Exception;
}
