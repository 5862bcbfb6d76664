package io.nigh;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.testing.SharedData;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Imports point down, within this module and between modules. */
class LayeringTest {
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.nigh");

    /** What each floor may use besides itself, the JDK, {@code util} and {@code error}. The API may use all. */
    private static final Map<String, List<String>> FLOORS = Map.ofEntries(
            Map.entry("records", List.of("storage", "attribute", "filter", "postings")),
            Map.entry("filter", List.of("attribute", "postings")),
            Map.entry("attribute", List.of()),
            Map.entry("index", List.of("search", "sketch", "metric", "settings", "storage")),
            Map.entry("tokens", List.of("search", "metric", "postings")),
            Map.entry("search", List.of("metric", "settings", "storage")),
            Map.entry("sketch", List.of("metric")),
            Map.entry("metric", List.of()),
            Map.entry("settings", List.of()),
            Map.entry("postings", List.of("storage")),
            Map.entry("storage", List.of()),
            Map.entry("util", List.of()),
            Map.entry("error", List.of()));

    /** What each package of the engine may use of the others. The engine's own package may use all. */
    private static final Map<String, List<String>> ENGINE = Map.of(
            "upkeep",
            List.of("write", "commit"),
            "write",
            List.of("commit", "cache", "select"),
            "join",
            List.of("query", "commit", "select"),
            "query",
            List.of("commit", "cache", "select"),
            "commit",
            List.of("cache", "select"),
            "select",
            List.of(),
            "cache",
            List.of());

    /** From the bottom up. */
    private static final List<String> MODULES = List.of(
            "core", "linkage", "formats", "server", "cli", "spark", "documents", "langchain4j", "spring-ai", "bench");

    private static final String[] EXPORTED = {
        "io.nigh", "io.nigh.attribute", "io.nigh.error", "io.nigh.metric", "io.nigh.settings"
    };

    @Test
    void eachFloorUsesOnlyThoseBelowIt() {
        FLOORS.forEach((floor, below) -> {
            List<String> allowed = new ArrayList<>(List.of("java..", "jdk.incubator.vector", "org.jspecify.."));
            Stream.concat(below.stream(), Stream.of(floor, "util", "error"))
                    .forEach(name -> allowed.add("io.nigh." + name + ".."));
            classes()
                    .that()
                    .resideInAPackage("io.nigh." + floor + "..")
                    .should()
                    .onlyDependOnClassesThat()
                    .resideInAnyPackage(allowed.toArray(String[]::new))
                    .check(CORE);
        });
    }

    @Test
    void everyPackageIsOnAFloorAndNoFloorsFormACircle() {
        assertThat(CORE.stream().map(JavaClass::getPackageName).filter(name -> !name.equals("io.nigh")))
                .allMatch(name -> name.startsWith("io.nigh.engine") || FLOORS.containsKey(name.split("\\.", -1)[2]));
        slices().matching("io.nigh.(*)..").should().beFreeOfCycles().check(CORE);
    }

    @Test
    void eachPartOfTheEngineUsesOnlyThoseBelowIt() {
        for (JavaClass type : CORE.that(resideInAnyPackage("io.nigh.engine.*.."))) {
            String part = enginePart(type);
            assertThat(ENGINE).containsKey(part);
            assertThat(type.getDirectDependenciesFromSelf().stream()
                            .map(Dependency::getTargetClass)
                            .filter(used -> used.getPackageName().startsWith("io.nigh.engine"))
                            .map(LayeringTest::enginePart)
                            .filter(used -> !used.equals(part)))
                    .as(type.getName())
                    .isSubsetOf(ENGINE.get(part));
        }
    }

    private static String enginePart(JavaClass type) {
        return (type.getPackageName() + ".").split("\\.", -1)[3];
    }

    @Test
    void theApiHoldsNoEngineAndCallsItOnlyToOpenADatabase() {
        assertThat(CORE.that(resideInAnyPackage("io.nigh")).stream()
                        .filter(type -> type.isTopLevelClass()
                                && !Modifier.isPublic(type.reflect().getModifiers()))
                        .map(JavaClass::getSimpleName))
                .containsExactlyInAnyOrder("PackageAccess", "package-info");
        noClasses()
                .that()
                .resideInAPackage("io.nigh")
                .and()
                .doNotBelongToAnyOf(Nigh.class, Cost.class, PackageAccess.class)
                .should()
                .accessClassesThat()
                .resideInAPackage("io.nigh.engine..")
                .check(CORE);
    }

    @Test
    void indexKindsKnowOnlyTheSplitPoliciesAndNotEachOther() {
        slices().matching("io.nigh.index.(*)..")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(resideInAnyPackage("io.nigh.index.."), resideInAnyPackage("io.nigh.index.split"))
                // A DSC keeps its centres in a DSAT.
                .ignoreDependency(
                        resideInAnyPackage("io.nigh.index.clusters"), resideInAnyPackage("io.nigh.index.dsat"))
                .check(CORE);
        noClasses()
                .that()
                .resideInAnyPackage("io.nigh.index", "io.nigh", "io.nigh.engine..")
                .and()
                .doNotBelongToAnyOf(IndexKind.class)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.nigh.index.*..")
                .check(CORE);
    }

    @Test
    void eachPartOfTheMTreeUsesOnlyThoseBelowIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("top")
                .definedBy("io.nigh.index.mtree")
                .layer("read")
                .definedBy("io.nigh.index.mtree.read")
                .layer("bulk")
                .definedBy("io.nigh.index.mtree.bulk")
                .layer("slimdown")
                .definedBy("io.nigh.index.mtree.slimdown")
                .layer("write")
                .definedBy("io.nigh.index.mtree.write")
                .layer("node")
                .definedBy("io.nigh.index.mtree.node")
                .whereLayer("node")
                .mayNotAccessAnyLayer()
                .whereLayer("read")
                .mayOnlyAccessLayers("node")
                .whereLayer("write")
                .mayOnlyAccessLayers("node")
                .whereLayer("bulk")
                .mayOnlyAccessLayers("node", "write")
                .whereLayer("slimdown")
                .mayOnlyAccessLayers("node", "write")
                .check(CORE);
    }

    @Test
    void spacesStandBetweenTheValueTypesOfMetricsAndTheirFactory() {
        noClasses()
                .that()
                .resideInAPackage("io.nigh.metric.space..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Metrics.class)
                .check(CORE);
        // Metric is sealed, so it names the one type that it permits.
        noClasses()
                .that()
                .resideInAPackage("io.nigh.metric")
                .and()
                .doNotBelongToAnyOf(Metrics.class, Metric.class)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.nigh.metric.space..")
                .check(CORE);
    }

    @Test
    void onlyStorageTouchesFiles() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.nigh.storage")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.nio\\.channels\\..*|java\\.nio\\.file\\.Files|java\\.io\\..*File.*")
                .check(CORE);
    }

    @Test
    void noExportedMethodShowsAnInnerType() {
        assertThat(CORE.that(resideInAnyPackage(EXPORTED)).stream()
                        .filter(type -> Modifier.isPublic(type.reflect().getModifiers()))
                        .flatMap(type -> Stream.of(type.reflect().getMethods()))
                        .map(Method::toGenericString))
                .isNotEmpty()
                .noneMatch(Pattern.compile("io\\.nigh\\.(?!attribute\\.|error\\.|settings\\.|metric\\.[A-Z])[a-z]")
                        .asPredicate());
    }

    @Test
    void eachModuleDependsOnlyOnThoseBelowIt() throws IOException {
        Pattern dependency = Pattern.compile("<artifactId>nigh-(?!parent)([\\w-]+)</artifactId>");
        for (String module : MODULES) {
            Path pom = SharedData.projectRoot().resolve(module).resolve("pom.xml");
            assertThat(dependency.matcher(Files.readString(pom)).results().map(match -> match.group(1)))
                    .as(module)
                    .contains(module)
                    .isSubsetOf(MODULES.subList(0, MODULES.indexOf(module) + 1));
        }
    }
}
