package io.nigh.cli.demo;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.MethodModel;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The demo's data: the names of the classes and methods in the running JDK, which is real text that everyone has. */
final class JdkNames {
    /** A name, whether a class or a method has it, and the first module where it occurs. */
    record Name(String name, String kind, String module) {}

    private static final Pattern ORDINARY = Pattern.compile("[A-Za-z][A-Za-z0-9]{2,}");

    private JdkNames() {}

    /** Returns each distinct name of a top-level class or of one of its public methods. */
    static List<Name> read() throws IOException {
        Map<String, Name> names = new LinkedHashMap<>();
        List<ModuleReference> modules = ModuleFinder.ofSystem().findAll().stream()
                .sorted(Comparator.comparing(module -> module.descriptor().name()))
                .toList();
        for (ModuleReference module : modules) {
            try (ModuleReader reader = module.open();
                    Stream<String> resources = reader.list()) {
                for (String resource :
                        resources.filter(JdkNames::isTopLevelClass).sorted().toList()) {
                    try (InputStream in = reader.open(resource).orElseThrow()) {
                        collect(
                                ClassFile.of().parse(in.readAllBytes()),
                                module.descriptor().name(),
                                names);
                    }
                }
            }
        }
        return names.values().stream()
                .filter(name -> ORDINARY.matcher(name.name()).matches())
                .toList();
    }

    private static boolean isTopLevelClass(String resource) {
        return resource.endsWith(".class") && !resource.contains("$");
    }

    private static void collect(ClassModel type, String module, Map<String, Name> names) {
        String path = type.thisClass().asInternalName();
        names.computeIfAbsent(path.substring(path.lastIndexOf('/') + 1), name -> new Name(name, "class", module));
        for (MethodModel method : type.methods()) {
            if (method.flags().has(AccessFlag.PUBLIC)) {
                names.computeIfAbsent(method.methodName().stringValue(), name -> new Name(name, "method", module));
            }
        }
    }

    /** Returns names chosen at random, each with a letter dropped, doubled or swapped with the next. */
    static List<String> misspell(List<Name> names, int count) {
        SplittableRandom random = new SplittableRandom(1);
        List<String> typos = new ArrayList<>();
        while (typos.size() < count) {
            StringBuilder name =
                    new StringBuilder(names.get(random.nextInt(names.size())).name());
            int at = random.nextInt(name.length() - 1);
            char letter = name.charAt(at);
            switch (random.nextInt(3)) {
                case 0 -> name.deleteCharAt(at);
                case 1 -> name.insert(at, letter);
                default -> name.deleteCharAt(at).insert(at + 1, letter);
            }
            typos.add(name.toString());
        }
        return typos;
    }
}
