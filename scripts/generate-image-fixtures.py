"""Writes the images in src/render/shared/images/fixtures/kinds with other people's encoders.

It needs OpenImageIO, NumPy and Pillow, and `basisu` on the path. Run it in that folder.
"""

import os
import struct
import subprocess
import zlib

import numpy
import OpenImageIO as oiio
from PIL import Image

WIDTH, HEIGHT = 37, 35
y, x = numpy.mgrid[0:HEIGHT, 0:WIDTH]
# The tests compute the same pattern. Channels past the fourth are noise to be skipped.
PATTERN = numpy.stack([x / 50 + 0.1, y / 50 + 0.1, (x + y) / 200 + 0.3, 1 - x / 100, x % 2, y % 3], -1).astype("float32")


def write(name, channels="R G B", type="half", tile=0, types=None, order=None, **attributes):
    names = channels.split()
    spec = oiio.ImageSpec(WIDTH, HEIGHT, len(names), type)
    spec.channelnames = names
    spec.tile_width = spec.tile_height = tile
    if types:
        spec.channelformats = tuple(map(oiio.TypeDesc, types.split()))
    for key, value in attributes.items():
        spec.attribute(key.replace("_", ":"), value)
    output = oiio.ImageOutput.create(name)
    output.open(name, spec)
    output.write_image(numpy.ascontiguousarray(PATTERN[..., order or list(range(len(names)))]))
    output.close()


for compression in ["rle", "zips", "piz", "pxr24", "b44a", "dwaa"]:
    types = "half half half float uint"
    write(f"rgba-mixed-{compression}.exr", "R G B A id", tile=32, types=types, compression=compression)
write("rgb-layers-dwab.exr", "Albedo.R Albedo.G Albedo.B Combined.R Combined.G Combined.B", order=[2, 1, 0, 0, 1, 2], compression="dwab")
write("rgb-vector.exr", "N.X N.Y N.Z", compression="zip", openexr_lineOrder="decreasingY")
write("grey-float-dwaa.exr", "Y", "float", compression="dwaa")
write("grey-depth.exr", "Z", "float", compression="zip")
write("rgb-planes-lzw.tif", type="uint8", tile=16, compression="lzw", planarconfig="separate")
write("rgb-jpeg.tif", type="uint8", compression="jpeg:98")
write("rgb-cmyk-packbits.tif", type="uint8", compression="packbits", tiff_ColorSpace="CMYK")
write("rgb-half-big.tif", compression="zip", tiff_half=1, tiff_bigtiff=1)
write("rgba-float-zstd.tif", "R G B A", "float", tile=16, compression="zstd")
write("grey-12-bits.tif", "Y", "uint16", compression="zip", oiio_BitsPerSample=12)
write("rgba-16-bits.png", "R G B A", "uint16", oiio_UnassociatedAlpha=1)

config = oiio.ImageSpec(0, 0, 0, "uint16")
config.tile_width = config.tile_height = 16
oiio.ImageBufAlgo.make_texture(oiio.MakeTxTexture, oiio.ImageBuf(PATTERN[..., :3].copy()), "rgb-16-bits.tx", config)

# As Photoshop writes for a Mac: big-endian, with a predictor.
words = (PATTERN[..., 0] * 65535).round().astype("uint16")
strip = zlib.compress(numpy.diff(words, prepend=0).astype(">u2").tobytes())
tags = {256: WIDTH, 257: HEIGHT, 258: 16, 259: 8, 262: 1, 273: 8 + 2 + 12 * 10 + 4, 277: 1, 278: HEIGHT, 279: len(strip), 317: 2}
entries = b"".join(struct.pack(">HHIHH", tag, 3, 1, value, 0) for tag, value in tags.items())
with open("grey-big-endian.tif", "wb") as file:
    file.write(b"MM\0*" + struct.pack(">IH", 8, len(tags)) + entries + bytes(4) + strip)

picture = Image.fromarray((PATTERN[..., :4] * 255).round().astype("uint8"))
picture.convert("RGB").convert("YCbCr").save("rgb-ycbcr.tif", compression="jpeg", quality=98)
picture.convert("RGB").quantize(256).save("rgb-palette.tif", compression="tiff_lzw")
picture.save("rgba-plain.dds")
picture.save("rgba-dxt5.dds", pixel_format="DXT5")
picture.save("source.png")
subprocess.run("basisu -ktx2 -q 255 source.png -output_file rgba-etc1s.ktx2".split(), check=True)
subprocess.run("basisu -ktx2 -uastc -linear -mipmap source.png -output_file rgba-uastc.ktx2".split(), check=True)
os.remove("source.png")

# Random blocks that meet every mode, each beside what Pillow makes of it.
random = numpy.random.default_rng(1)
BC6H_MODES = [(mode, 3 if mode < 2 else 31) for mode in [0, 1, 2, 6, 10, 14, 18, 22, 26, 30, 3, 7, 11, 15]]
BC7_MODES = [(1 << mode, (2 << mode) - 1) for mode in range(8)]
for name, number, modes in [("1", 71, []), ("2", 74, []), ("3", 77, []), ("4", 80, []), ("5", 83, []), ("6h", 95, BC6H_MODES), ("7", 98, BC7_MODES)]:
    blocks = random.integers(0, 256, (112 if modes else 14, 16), dtype="uint8")
    for index, block in enumerate(blocks if modes else []):
        bits, mask = modes[index % len(modes)]
        block[0] = block[0] & (255 - mask) | bits
    header = struct.pack("<7I44x2I4s20xI16x5I", 124, 0x1007, len(blocks) // 14 * 4, 56, 0, 0, 1, 32, 4, b"DX10", 0x1000, number, 3, 0, 1, 0)
    with open(f"blocks-bc{name}.dds", "wb") as file:
        file.write(b"DDS " + header + blocks.tobytes())
    Image.open(f"blocks-bc{name}.dds").convert("RGBA").save(f"blocks-bc{name}.png")

exif = Image.Exif()
exif[0x112] = 3  # Upside down.
for name in ["turned.png", "turned.webp"]:
    Image.open("../flag.png").convert("RGB").save(f"../{name}", exif=exif, lossless=True)
