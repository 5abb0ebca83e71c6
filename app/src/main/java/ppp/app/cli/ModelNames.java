package ppp.app.cli;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;
import ppp.internal.combinations.Model;

/** The words that {@code --model} takes where it takes a list. */
public final class ModelNames implements Iterable<String>, ITypeConverter<Object> {
    private static final String ALL = "all";

    /** The models that one word stands for. */
    public record Named(List<Model> models) {}

    /** Each once, in their usual order. */
    public static List<Model> models(List<Named> words) {
        return words.stream()
                .flatMap(word -> word.models().stream())
                .distinct()
                .sorted()
                .toList();
    }

    @Override
    public Iterator<String> iterator() {
        return Stream.concat(Stream.of(Model.values()).map(Model::toString), Stream.of(ALL))
                .iterator();
    }

    @Override
    public Object convert(String typed) {
        String text = typed.strip();
        List<Model> models = Stream.of(Model.values())
                .filter(model -> text.equalsIgnoreCase(ALL) || text.equalsIgnoreCase(model.toString()))
                .toList();
        if (models.isEmpty()) {
            throw new TypeConversionException("'" + text + "' is not one of " + String.join(", ", this));
        }
        return new Named(models);
    }
}
