package ppp.app.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.TypeConversionException;

/** Makes every enum option take, and name in its errors, the constants as {@code toString} spells them. */
public final class EnumSpelling {
    private EnumSpelling() {}

    public static void register(CommandLine command) {
        for (ArgSpec argument : command.getCommandSpec().args()) {
            for (Class<?> type : argument.auxiliaryTypes()) {
                if (type.isEnum()) {
                    register(command, type);
                }
            }
        }
    }

    private static <T> void register(CommandLine command, Class<T> type) {
        command.registerConverter(type, text -> {
            List<String> names = new ArrayList<>();
            for (T constant : type.getEnumConstants()) {
                if (constant.toString().equalsIgnoreCase(text.strip())) {
                    return constant;
                }
                names.add(constant.toString());
            }
            throw new TypeConversionException("'" + text + "' is not one of " + String.join(", ", names));
        });
    }
}
