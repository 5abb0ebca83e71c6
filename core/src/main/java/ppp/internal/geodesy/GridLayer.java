package ppp.internal.geodesy;

/** Evenly spaced values of a geoid or a shift grid. */
record GridLayer(
        double southDegrees,
        double westDegrees,
        double rowDegrees,
        double columnDegrees,
        int rows,
        int columns,
        Nodes nodes) {
    /** No geoid in metres and no shift in arcseconds comes near this; some grids mark their gaps with huge numbers. */
    private static final double MOST = 1000;

    private static final double EDGE_CELLS = 1e-6;

    /** Rows count from the south. */
    interface Nodes {
        /** NaN in a gap. */
        double value(int row, int column);
    }

    /** Other values at the same places. */
    GridLayer with(Nodes others) {
        return new GridLayer(southDegrees, westDegrees, rowDegrees, columnDegrees, rows, columns, others);
    }

    boolean isPlausible() {
        return Math.abs(southDegrees) <= 91
                && Math.abs(westDegrees) <= 361
                && Math.min(rowDegrees, columnDegrees) > 1e-7
                && Math.min(rows, columns) > 1
                && southDegrees + (rows - 1) * rowDegrees <= 91
                && (columns - 2) * columnDegrees <= 361;
    }

    /** Interpolated between four nodes; NaN outside the grid and beside its gaps. */
    double at(double latitudeDegrees, double longitudeDegrees) {
        double turnColumns = 360 / columnDegrees;
        double row = (latitudeDegrees - southDegrees) / rowDegrees;
        double column = (longitudeDegrees - westDegrees) / columnDegrees;
        column -= turnColumns * Math.floor((column + EDGE_CELLS) / turnColumns);
        // A grid round the world need not repeat its first column.
        int lastColumn = Math.abs(columns - turnColumns) < 0.01 ? columns : columns - 1;
        if (row < -EDGE_CELLS || row > rows - 1 + EDGE_CELLS || column > lastColumn + EDGE_CELLS) {
            return Double.NaN;
        }
        int south = Math.min((int) row, rows - 2);
        int west = Math.min((int) column, lastColumn - 1);
        double up = row - south;
        double right = column - west;
        return (1 - up) * ((1 - right) * node(south, west) + right * node(south, west + 1))
                + up * ((1 - right) * node(south + 1, west) + right * node(south + 1, west + 1));
    }

    private double node(int row, int column) {
        double value = nodes.value(row, column % columns);
        return Math.abs(value) > MOST ? Double.NaN : value;
    }
}
