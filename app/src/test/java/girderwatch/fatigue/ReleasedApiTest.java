package girderwatch.fatigue;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A program written against a release must still compile and link. {@code released-api.txt} lists every type, supertype
 * and member that such a program can use. Add lines to it at a release; never change or remove one.
 */
class ReleasedApiTest {
    @Test
    void everyReleasedSignatureIsStillThere() throws IOException {
        List<String> released;
        try (InputStream in = ReleasedApiTest.class.getResourceAsStream("released-api.txt")) {
            released = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
        }
        List<String> present = signatures();

        assertThat(released).isNotEmpty();
        assertThat(released.stream().filter(line -> !present.contains(line)))
                .as("released, but now missing or changed")
                .isEmpty();
    }

    private static List<String> signatures() {
        return new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("girderwatch.units", "girderwatch.fatigue")
                        .stream()
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(type ->
                                isVisible(type) && !type.getPackageName().endsWith(".internal"))
                        .flatMap(type -> signatures(type).map(line -> type.getName() + ": " + line))
                        .map(line -> line.replaceAll("\\b(girderwatch|java\\.lang)\\.", ""))
                        .sorted()
                        .toList();
    }

    private static Stream<String> signatures(Class<?> type) {
        Stream<String> supertypes = Stream.concat(
                        Stream.of(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .filter(parent -> parent != null && !Objects.equals(parent, Object.class))
                .map(parent -> "is a " + parent.getTypeName());
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Arrays::stream)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .map(member -> Modifier.toString(member.getModifiers()) + " " + signature(member));
        return Stream.concat(Stream.of(Modifier.toString(type.getModifiers())), Stream.concat(supertypes, members));
    }

    private static String signature(Member member) {
        if (member instanceof Field field) {
            return field.getGenericType().getTypeName() + " " + field.getName();
        }
        if (member instanceof Method method) {
            return method.getGenericReturnType().getTypeName() + " " + method.getName() + parameters(method);
        }
        return "new" + parameters((Constructor<?>) member);
    }

    private static String parameters(Executable code) {
        String thrown = code.getExceptionTypes().length == 0 ? "" : " throws " + names(code.getExceptionTypes());
        return "(" + names(code.getGenericParameterTypes()) + (code.isVarArgs() ? "...)" : ")") + thrown;
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }

    private static boolean isVisible(Class<?> type) {
        return type == null || (isVisible(type.getModifiers()) && isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
