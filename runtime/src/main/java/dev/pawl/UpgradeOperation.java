package dev.pawl;

/**
 * Turns a stored value of one major version into a value of the next. It should depend on its argument alone: a plan
 * runs it too, without storing the result.
 *
 * @param <A> the class of the old values
 * @param <B> the class of the new values
 * @since 1.0
 */
@FunctionalInterface
public interface UpgradeOperation<A, B> {
    /**
     * Converts one value.
     *
     * @throws Exception to reject the upgrade, as a null result does
     */
    B apply(A old) throws Exception;
}
