package dev.plait.contract.internal;

/** The checks cannot run: a URL, a header or a file is at fault. The message is one line, ready to print. */
public class ContractException extends RuntimeException {

    public ContractException(String message) {
        super(message);
    }

    public ContractException(String message, Throwable cause) {
        super(message, cause);
    }
}
