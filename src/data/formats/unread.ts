// Formats that are not read, each with the way to one that is.
import { InputError } from '../../common/inputError';

const R_DATA =
  'an R data file (.rda, .RData or .rds), which is not read: load it in R, and save the table with write.csv';
const unpackFirst = (kind: string): string => `${kind}, which is not read: unpack it first`;

/** By a file's first bytes, as Latin-1. */
const BY_START: [RegExp, string][] = [
  [/^(RD[XAB][1-3]\n|X\n[^ -~]{3}[^ -~]|A\n[23]\n\d{6}\n)/, R_DATA],
  [
    /^(.{0,40}\r\r\n){0,3}GRIB[^ -~]/s,
    'a GRIB file, which is not read: convert it to NetCDF, as with cdo -f nc4 copy in.grib out.nc',
  ],
  [
    /^(.{0,40}\r\r\n){0,3}BUFR[^ -~]/s,
    'a BUFR file, which is not read: save its observations as CSV, as with pdbufr in Python',
  ],
  [/^BZh[1-9]1AY&SY/, `${unpackFirst('a bzip2 archive')}, or if it is R data, save the table with write.csv`],
  [/^\xfd7zXZ/, `${unpackFirst('an xz archive')}, or if it is R data, save the table with write.csv`],
  [/^7z\xbc\xaf/, unpackFirst('a 7-Zip archive')],
  [/^Rar![^ -~]/, unpackFirst('a RAR archive')],
  [/^\(\xb5\/\xfd/, unpackFirst('a Zstandard archive')],
  [/^\xd0\xcf.\xe0/s, 'an old or encrypted Excel workbook, which is not read: save it as .xlsx or CSV'],
  [
    /^\x80[^ -~][\x95cC(}\]]/,
    "a Python pickle, which is never run: load it in Python, and save the table with pandas' to_csv",
  ],
  [/^(ARROW1|FEA1)/, "an Arrow or Feather file, which is not read: save it with pandas' to_parquet or to_csv"],
  [
    /^SQLite format 3/,
    'an SQLite database or a GeoPackage, which is not read: export the table as CSV, or the layer as GeoJSON',
  ],
  [/^CDF[^ -~]/, 'NetCDF with 64-bit data, which is not read: convert it with nccopy -k nc4 in.nc out.nc'],
  [/^[^ -~]{2}'\n[^ -~]{20}/, 'a shapefile, which is not read as sites: convert it with ogr2ogr out.geojson in.shp'],
  [/^%PDF-\d/, 'a PDF, which is not read: ask its source for the table as CSV'],
  [/^(\xef\xbb\xbf)?\s*<(!doctype html|html)/i, 'a web page, and no table: download the data themselves, as CSV'],
  [
    /^(\xef\xbb\xbf)?\s*<(\?xml|kml)/,
    'XML, which is not read: download the data as CSV, or convert a KML file to GeoJSON',
  ],
];

const BY_ZIP_PATH: [RegExp, string][] = [
  [/\.shp$/i, 'a zipped shapefile, which is not read as sites: convert it with ogr2ogr out.geojson in.shp'],
  [/^xl\/workbook\.bin$/, 'a binary Excel workbook, which is not read: save it as .xlsx or CSV'],
  [/^(mimetype$|word\/)/, 'an OpenDocument or Word file, which is not read: save the table as .xlsx or CSV'],
];

function refuse(kinds: [RegExp, string][], texts: string[]): void {
  const kind = kinds.find(([pattern]) => texts.some((text) => pattern.test(text)))?.[1];
  if (kind) throw new InputError(`This is ${kind}.`);
}

export function refuseUnreadFormat(bytes: Uint8Array): void {
  refuse(BY_START, [String.fromCharCode(...bytes.subarray(0, 200))]);
}

export function refuseUnreadZip(paths: string[]): void {
  refuse(BY_ZIP_PATH, paths);
}
