package ppp.app.fetch;

import java.time.LocalDate;

/**
 * One file, under whichever name an archive has it.
 *
 * @param name the product line, or for antennas the ANTEX model
 */
record Wanted(Product product, String name, LocalDate day) {
    @Override
    public String toString() {
        return product == Product.ANTENNAS ? "ANTEX " + name : name + " " + product + " of " + day;
    }
}
