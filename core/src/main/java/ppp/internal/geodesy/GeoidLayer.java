package ppp.internal.geodesy;

import ppp.internal.gnss.Site;

/** Evenly spaced heights of the geoid. */
record GeoidLayer(
        double southDegrees,
        double westDegrees,
        double rowDegrees,
        double columnDegrees,
        int rows,
        int columns,
        Nodes nodes) {
    /** The geoid stays within 110 m of the ellipsoid; some grids mark their gaps with huge numbers. */
    private static final double MOST_METRES = 1000;

    private static final double EDGE_CELLS = 1e-6;

    /** Rows count from the south. */
    interface Nodes {
        /** NaN in a gap. */
        double metres(int row, int column);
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
    double undulationMetres(Site site) {
        double turnColumns = 360 / columnDegrees;
        double row = (Math.toDegrees(site.latitudeRadians()) - southDegrees) / rowDegrees;
        double column = (Math.toDegrees(site.longitudeRadians()) - westDegrees) / columnDegrees;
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
        double metres = nodes.metres(row, column % columns);
        return Math.abs(metres) > MOST_METRES ? Double.NaN : metres;
    }
}
