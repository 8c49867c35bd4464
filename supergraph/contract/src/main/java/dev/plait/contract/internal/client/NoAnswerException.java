package dev.plait.contract.internal.client;

import dev.plait.contract.internal.ContractException;

/** A request got no answer at all. */
public final class NoAnswerException extends ContractException {

    private final transient Request request;

    NoAnswerException(String url, Request request, String reason, Throwable cause) {
        super("Cannot reach " + url + ": " + reason, cause);
        this.request = request;
    }

    public Request request() {
        return request;
    }
}
