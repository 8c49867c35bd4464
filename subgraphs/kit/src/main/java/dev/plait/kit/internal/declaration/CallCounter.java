package dev.plait.kit.internal.declaration;

/** What {@link dev.plait.kit.SourceCalls} finds in the Reactor context of a running batch. */
public interface CallCounter {

    void countCall();
}
