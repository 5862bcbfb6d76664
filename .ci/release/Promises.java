import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.formats.values.Json;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;

/**
 * Compares two builds in what a check of binary compatibility does not see. All that the old one <em>offers</em> (a
 * package, command, flag, route or member) the new one must offer, and where the old one <em>demands</em> something of
 * its users (methods to implement, members to send) the new one may demand no more.
 */
final class Promises {
    private static final Pattern COMPLETION = Pattern.compile("(?m)^function _picocli_(\\w+)\\(\\)"
            + "|^ +local (flag_opts|arg_opts)=\"(.*)\"|^ +local \\w+_option_args=\\((.*)\\) # (\\S+) values");

    private final Set<String> offers = new TreeSet<>();
    private final Map<String, Set<String>> demands = new TreeMap<>();

    /** Types that are public, but lie within one that is not, so that no user can name them. */
    private final Set<String> hidden = new TreeSet<>();

    /**
     * Takes the top folders of the old and the new build, the exported packages with semicolons between, and a file to
     * which it writes the old build's hidden types in the same way.
     */
    public static void main(String[] args) throws Exception {
        Set<String> exported = Set.of(args[2].split(";"));
        Promises old = new Promises(Path.of(args[0]), exported);
        Files.writeString(Path.of(args[3]), String.join(";", old.hidden));
        Promises now = new Promises(Path.of(args[1]), exported);
        List<String> broken = new ArrayList<>();
        old.offers.stream().filter(offer -> !now.offers.contains(offer)).forEach(gone -> broken.add("gone: " + gone));
        old.demands.forEach((place, before) -> now.demands.getOrDefault(place, Set.of()).stream()
                .filter(demand -> !before.contains(demand))
                .forEach(demand -> broken.add("newly demanded: " + place + " " + demand)));
        broken.forEach(System.out::println);
        System.out.println(old.offers.size() + " offers and " + old.demands.size() + " demands compared");
        System.exit(broken.isEmpty() ? 0 : 1);
    }

    private Promises(Path build, Set<String> exported) throws Exception {
        List<Path> own = new ArrayList<>(files(build.resolve("cli/target/nigh/lib"), "nigh-(core|server)-.*"));
        own.addAll(files(build.resolve("spark/target"), "nigh-spark-[0-9.]+jar"));
        List<Path> all = new ArrayList<>(own);
        all.addAll(files(build.resolve("cli/target/nigh/lib"), ".*jar"));
        for (String jar :
                Files.readString(build.resolve("spark/target/classpath")).split(File.pathSeparator)) {
            all.add(Path.of(jar.strip()));
        }
        List<URL> urls = new ArrayList<>();
        for (Path jar : all) {
            urls.add(jar.toUri().toURL());
        }
        try (URLClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), new OnlyPicocli())) {
            for (Path jar : own) {
                readTypes(jar, exported, loader);
            }
            readSparkJob(loader);
            readRoutes(loader);
        }
        ModuleFinder.of(own.getFirst()).find("io.nigh").orElseThrow().descriptor().exports().stream()
                .filter(export -> !export.isQualified())
                .forEach(export -> offers.add("the export of " + export.source()));
        readCommands(build);
    }

    /** Keeps this program's own copy of Nigh out of sight, but shares the annotations that it reads. */
    private static final class OnlyPicocli extends ClassLoader {
        OnlyPicocli() {
            super(getPlatformClassLoader());
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            return name.startsWith("picocli.") ? Class.forName(name) : super.findClass(name);
        }
    }

    private static List<Path> files(Path folder, String pattern) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches(pattern))
                    .sorted()
                    .toList();
        }
    }

    /** A new abstract method links, but breaks each user's class that implements the type. */
    private void readTypes(Path jar, Set<String> exported, ClassLoader loader) throws Exception {
        try (JarFile file = new JarFile(jar.toFile())) {
            for (String entry : file.stream().map(each -> each.getName()).toList()) {
                String name = entry.replaceFirst("\\.class$", "").replace('/', '.');
                if (!entry.endsWith(".class") || !exported.contains(name.replaceFirst("\\.[^.]*$", ""))) {
                    continue;
                }
                Class<?> type = Class.forName(name, false, loader);
                if (Modifier.isPublic(type.getModifiers()) && !canBeNamed(type)) {
                    hidden.add(name);
                }
                if (canBeNamed(type) && type.isInterface() && !type.isSealed()) {
                    offers.add("the right to implement " + name);
                    Set<String> methods = demands.computeIfAbsent(name, _ -> new TreeSet<>());
                    for (Method method : type.getMethods()) {
                        if (Modifier.isAbstract(method.getModifiers())) {
                            methods.add(method.getName() + Arrays.toString(method.getParameterTypes()));
                        }
                    }
                }
            }
        }
    }

    private static boolean canBeNamed(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && canBeNamed(type.getEnclosingClass()));
    }

    /** The completion script lists each command's flags, whether they take a value, and the values of the choices. */
    private void readCommands(Path build) throws Exception {
        Process nigh = new ProcessBuilder(
                        build.resolve("cli/target/nigh/bin/nigh").toString(), "completion")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Matcher found = COMPLETION.matcher(new String(nigh.getInputStream().readAllBytes(), UTF_8));
        String command = "";
        while (found.find()) {
            if (found.group(1) != null) {
                command = found.group(1).replace('_', ' ');
                offers.add(command);
                continue;
            }
            boolean isChoice = found.group(2) == null;
            String before = command + (isChoice ? " " + found.group(5) + " " : " ");
            String after = "arg_opts".equals(found.group(2)) ? " VALUE" : "";
            Arrays.stream(found.group(isChoice ? 4 : 3).split("['\" ]+"))
                    .filter(word -> !word.isEmpty())
                    .forEach(word -> offers.add(before + word + after));
        }
        if (nigh.waitFor() != 0 || !offers.contains("nigh search --format jsonl")) {
            throw new IllegalStateException("cannot read the commands of " + build + " from its completion script");
        }
    }

    private void readSparkJob(ClassLoader loader) throws ClassNotFoundException {
        new CommandLine(loader.loadClass("io.nigh.spark.job.Main"))
                .getSubcommands()
                .forEach((name, parser) -> {
                    String command = "the Spark job's " + name;
                    Set<String> required = demands.computeIfAbsent(command, _ -> new TreeSet<>());
                    for (CommandLine.Model.OptionSpec option :
                            parser.getCommandSpec().options()) {
                        Arrays.stream(option.names()).forEach(flag -> offers.add(command + " " + flag));
                        if (option.required()) {
                            required.add(option.longestName());
                        }
                    }
                });
    }

    /** The server's own tests hold its router and its answers to this description. */
    private void readRoutes(ClassLoader loader) throws IOException {
        try (InputStream in = loader.getResourceAsStream("io/nigh/server/openapi.json")) {
            Map<?, ?> description = (Map<?, ?>) Json.parse(new String(in.readAllBytes(), UTF_8));
            walk(description, description.get("paths"), "route");
        }
    }

    private void walk(Map<?, ?> description, Object node, String place) {
        offers.add(place);
        if (!(node instanceof Map<?, ?> members)) {
            return;
        }
        if (members.get("$ref") instanceof String reference) {
            Object target = description;
            for (String step : reference.substring(2).split("/")) {
                target = ((Map<?, ?>) target).get(step);
            }
            walk(description, target, place);
            return;
        }
        boolean isSent = place.contains(" requestBody");
        if (isSent) {
            demands.computeIfAbsent(place, _ -> new TreeSet<>());
        }
        members.forEach((name, value) -> {
            if (value instanceof Map<?, ?>) {
                if (!name.toString().matches("examples?")) {
                    walk(description, value, place + " " + name);
                }
            } else if (name.equals("oneOf")) {
                ((List<?>) value).forEach(choice -> walk(description, choice, place));
            } else if (name.equals("parameters")) {
                ((List<?>) value).forEach(each -> offers.add(place + " parameter " + ((Map<?, ?>) each).get("name")));
            } else if (name.equals("required") && isSent && value instanceof List<?> names) {
                names.forEach(member -> demands.get(place).add(member.toString()));
            } else if (name.toString().matches("type|enum|required")) {
                List<?> values = value instanceof List<?> list ? list : List.of(value);
                values.forEach(each -> offers.add(place + " " + name + " " + each));
            }
        });
    }
}
