package girderwatch.checkpoint;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import java.time.temporal.Temporal;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** The JSON that a type is stored as: a line for each value, such as {@code sums.curves[].measured.sum number}. */
final class StoredShape {
    final SortedSet<String> lines = new TreeSet<>();

    /** The records that it is made of. */
    final Set<Class<?>> records = new HashSet<>();

    /** The components whose stored name follows from their Java name. */
    final SortedSet<String> unnamed = new TreeSet<>();

    private final Set<Class<?>> published;

    /** The records that the present value lies within. */
    private final Set<Class<?>> open = new HashSet<>();

    /** The {@code published} records are not entered: they have shapes of their own. */
    StoredShape(Class<?> root, Set<Class<?>> published) {
        this.published = published;
        add("", Checkpoint.JSON.constructType(root));
    }

    private void add(String path, JavaType type) {
        Class<?> raw = type.getRawClass();
        JsonSubTypes choices = raw.getAnnotation(JsonSubTypes.class);
        if (raw == byte[].class) {
            lines.add(path + " bytes");
        } else if (type.isContainerType()) {
            add(path + (type.isMapLikeType() ? "{}" : "[]"), type.getContentType());
        } else if (raw.isEnum()) {
            for (Object constant : raw.getEnumConstants()) {
                lines.add(path + " " + Checkpoint.write(constant));
            }
        } else if (open.contains(raw)) {
            lines.add(path + " again");
        } else if (published.contains(raw)) {
            lines.add(path + " published");
        } else if (choices != null) {
            for (JsonSubTypes.Type choice : choices.value()) {
                add(path + "<" + choice.name() + ">", Checkpoint.JSON.constructType(choice.value()));
            }
        } else if (raw.isRecord()) {
            open.add(raw);
            addRecord(path, type);
            open.remove(raw);
        } else {
            lines.add(path + " " + scalar(raw));
        }
    }

    private void addRecord(String path, JavaType type) {
        Class<?> raw = type.getRawClass();
        records.add(raw);
        for (BeanPropertyDefinition property :
                Checkpoint.JSON.getSerializationConfig().introspect(type).findProperties()) {
            // The library's records are released API, whose names cannot change.
            if (!raw.getName().startsWith("girderwatch.fatigue.") && !isNamed(property)) {
                unnamed.add(raw.getName() + "." + property.getInternalName());
            }
            boolean unwrapped = property.getPrimaryMember().hasAnnotation(JsonUnwrapped.class);
            add(unwrapped ? path : (path.isEmpty() ? "" : path + ".") + property.getName(), property.getPrimaryType());
        }
    }

    private static boolean isNamed(BeanPropertyDefinition property) {
        JsonProperty name = property.getPrimaryMember().getAnnotation(JsonProperty.class);
        return (name != null && !name.value().isEmpty())
                || property.getPrimaryMember().hasAnnotation(JsonUnwrapped.class);
    }

    private static String scalar(Class<?> type) {
        if (Temporal.class.isAssignableFrom(type)) {
            return "time";
        }
        return switch (type.getSimpleName()) {
            case "double", "Double", "float", "Float" -> "number";
            case "long", "Long", "int", "Integer" -> "integer";
            case "boolean", "Boolean" -> "flag";
            case "String" -> "text";
            default -> "custom";
        };
    }
}
