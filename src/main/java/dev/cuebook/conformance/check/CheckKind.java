package dev.cuebook.conformance.check;

/**
 * A kind of check, set up with the options that one {@code yaml check} block gives it.
 *
 * <p>To add a kind, write a class that implements {@link EventCheck} or {@link SessionCheck}, and name it in {@link
 * CheckKinds}. Its constructor takes {@link CheckOptions}, calls {@code allow} with the names of its own options, and
 * reads all that it needs: the options tell Cuebook what to keep of each event. It refuses options with which it could
 * never fail. After that it must not change, since several threads use it at once. It knows no protocol: types, fields
 * and numbers come from the options.
 */
public sealed interface CheckKind permits EventCheck, SessionCheck {}
