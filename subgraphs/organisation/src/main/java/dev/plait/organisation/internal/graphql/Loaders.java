package dev.plait.organisation.internal.graphql;

import dev.plait.kit.Batch;
import dev.plait.kit.Loader;
import dev.plait.kit.Page;
import dev.plait.kit.PageRequest;
import dev.plait.kit.Partial;
import dev.plait.organisation.internal.domain.Answers;
import dev.plait.organisation.internal.domain.Department;
import dev.plait.organisation.internal.domain.Directory;
import dev.plait.organisation.internal.domain.Employee;
import dev.plait.organisation.internal.domain.Lists;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import reactor.core.publisher.Mono;

/** A team is short, and is read with the fields that the query needs. A department is long, and is read as ids alone. */
final class Loaders {
    private static final String SOURCE = "scim";

    private final Directory directory;
    private final Loader<String, Employee> employees;
    private final Loader<String, Department> departments;
    private final Loader<PageRequest<String>, Page<Employee>> reports;
    private final Loader<PageRequest<String>, Page<Partial<Employee>>> members;

    Loaders(Directory directory, Duration cacheTtl) {
        this.directory = directory;
        this.employees = Loader.of("employees", SOURCE, this::loadEmployees).cached(Employee.class, cacheTtl);
        this.departments =
                Loader.of("departments", SOURCE, this::loadDepartments).cached(Department.class, cacheTtl);
        this.reports = Loader.of("reports", SOURCE, this::loadReports).validatedBy(Lists::checkCursor);
        this.members = Loader.of("members", SOURCE, this::loadMembers).validatedBy(Lists::checkCursor);
    }

    Loader<String, Employee> employees() {
        return employees;
    }

    Loader<String, Department> departments() {
        return departments;
    }

    Loader<PageRequest<String>, Page<Employee>> reports() {
        return reports;
    }

    Loader<PageRequest<String>, Page<Partial<Employee>>> members() {
        return members;
    }

    private Mono<Map<String, Employee>> loadEmployees(Batch<String> batch) {
        return directory.employees(batch.keys(), batch.fields()).map(answers -> settle(batch, answers));
    }

    private Mono<Map<String, Department>> loadDepartments(Batch<String> batch) {
        return directory.departments(batch.keys()).map(answers -> settle(batch, answers));
    }

    private Mono<Map<PageRequest<String>, Page<Employee>>> loadReports(Batch<PageRequest<String>> batch) {
        return directory.reports(parents(batch), batch.fields()).map(teams -> {
            Map<PageRequest<String>, Page<Employee>> pages = new HashMap<>();
            for (PageRequest<String> request : batch.keys()) {
                Throwable failure = teams.failed().get(request.parent());
                if (failure != null) {
                    batch.fail(request, failure);
                } else {
                    pages.put(
                            request,
                            Lists.page(request, teams.found().getOrDefault(request.parent(), List.of()), Employee::id));
                }
            }
            return pages;
        });
    }

    private Mono<Map<PageRequest<String>, Page<Partial<Employee>>>> loadMembers(Batch<PageRequest<String>> batch) {
        return batch.loadAll(departments, parents(batch)).map(known -> {
            Map<PageRequest<String>, Page<Partial<Employee>>> pages = new HashMap<>();
            for (PageRequest<String> request : batch.keys()) {
                Department department = known.get(request.parent());
                if (department != null) {
                    pages.put(
                            request,
                            Lists.page(
                                    request,
                                    membersOf(department),
                                    member -> member.value().id()));
                }
            }
            return pages;
        });
    }

    private static List<Partial<Employee>> membersOf(Department department) {
        return department.memberIds().stream()
                .map(id -> Partial.of(new Employee(id, department.name(), null, null), "department"))
                .toList();
    }

    private static Set<String> parents(Batch<PageRequest<String>> batch) {
        return batch.keys().stream().map(PageRequest::parent).collect(Collectors.toSet());
    }

    private static <V> Map<String, V> settle(Batch<String> batch, Answers<V> answers) {
        answers.failed().forEach(batch::fail);
        return answers.found();
    }
}
