package ppp.internal.input.catalog;

import java.util.List;
import ppp.internal.input.formats.Gpt3File;
import ppp.internal.input.formats.IonosphereMaps;
import ppp.internal.input.formats.OceanTideFile;
import ppp.internal.input.formats.OrographyFile;
import ppp.internal.input.formats.VmfFile;

/** The models of the atmosphere and the oceans among one day's products. They belong to no product line. */
public record AtmosphereFiles(
        List<Gpt3File> gpt3,
        List<VmfFile> vmfGrids,
        List<OrographyFile> orography,
        List<IonosphereMaps> ionosphere,
        List<OceanTideFile> oceanTides) {
    static final AtmosphereFiles NONE = new AtmosphereFiles(List.of(), List.of(), List.of(), List.of(), List.of());
}
