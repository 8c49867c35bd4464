package dev.plait.organisation.internal.domain;

import dev.plait.kit.Fields;
import java.util.List;
import java.util.Set;
import reactor.core.publisher.Mono;

/**
 * The system that knows the organisation. Of an employee's {@code department}, {@code function} and {@code manager} it
 * reads those among {@code fields}. Lists are whole and in no particular order.
 */
public interface Directory {

    Mono<Answers<Employee>> employees(Set<String> ids, Fields fields);

    Mono<Answers<List<Employee>>> reports(Set<String> managerIds, Fields fields);

    Mono<Answers<Department>> departments(Set<String> names);
}
