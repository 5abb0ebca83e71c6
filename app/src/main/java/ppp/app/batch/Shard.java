package ppp.app.batch;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** One of several equal parts of a batch, numbered from 1. */
record Shard(int number, int count) {
    /** Whether the file at this place in the sorted list is this shard's. */
    boolean takes(int index) {
        return index % count == number - 1;
    }

    static final class Converter implements ITypeConverter<Shard> {
        @Override
        public Shard convert(String text) {
            if (text.matches("\\d{1,9}/\\d{1,9}")) {
                int slash = text.indexOf('/');
                Shard shard = new Shard(
                        Integer.parseInt(text.substring(0, slash)), Integer.parseInt(text.substring(slash + 1)));
                if (shard.number() >= 1 && shard.number() <= shard.count()) {
                    return shard;
                }
            }
            throw new TypeConversionException("'" + text + "' is not I/N with I from 1 to N, such as 2/3");
        }
    }
}
