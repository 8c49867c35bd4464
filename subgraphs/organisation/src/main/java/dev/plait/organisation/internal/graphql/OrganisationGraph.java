package dev.plait.organisation.internal.graphql;

import dev.plait.kit.Entity;
import dev.plait.kit.Key;
import dev.plait.organisation.internal.domain.Department;
import dev.plait.organisation.internal.domain.Directory;
import dev.plait.organisation.internal.domain.Employee;
import dev.plait.organisation.internal.domain.Keys;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(OrganisationSettings.class)
class OrganisationGraph {

    @Bean
    Loaders loaders(Directory directory, OrganisationSettings settings) {
        return new Loaders(directory, settings.cacheTtl());
    }

    @Bean
    Entity<String> user(Loaders loaders) {
        return Entity.of("User", Key.of("id").validatedBy(id -> Keys.check("A user id", id)))
                .extendedBy(Employee.class, Employee::id, loaders.employees())
                .field("manager", Employee.class, Employee::managerId)
                .page("reports", loaders.reports());
    }

    @Bean
    Entity<String> department(Loaders loaders) {
        return Entity.of("Department", Key.of("name").validatedBy(name -> Keys.check("A department name", name)))
                .from(Department.class, Department::name, loaders.departments())
                .field(
                        "memberCount",
                        Department.class,
                        department -> department.memberIds().size())
                .page("members", loaders.members())
                .lookup("department");
    }
}
