import { memo, type ReactElement, useEffect, useState } from 'react';
import type { Raster } from '../../../data/raster';
import type { Shading } from '../../charts/paintShading';
import { usePalette } from '../../shell/theme';
import { boxOf, paintRaster } from './paintRaster';

/** The last image stays until the next is ready, so that a slider does not flicker. */
export const RasterLayer = memo(function RasterLayer({
  raster,
  shading,
}: {
  raster: Raster;
  shading: Shading;
}): ReactElement {
  const palette = usePalette();
  const [address, setAddress] = useState<string>();
  useEffect(() => {
    let isCurrent = true;
    const timer = setTimeout(() =>
      paintRaster(raster, shading, palette).toBlob(
        (blob) => blob && isCurrent && setAddress(URL.createObjectURL(blob)),
      ),
    );
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [raster, shading, palette]);
  useEffect(() => () => void (address && URL.revokeObjectURL(address)), [address]);
  return <image className="raster" href={address} {...boxOf(raster)} preserveAspectRatio="none" aria-hidden />;
});
