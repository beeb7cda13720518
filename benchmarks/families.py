"""The instances: public files, stereo cuts from the Tsukuba pair, and seeded families."""

import lzma
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from benchmarks.models import Cover, Cut, Model, TwoLabels, both_ways, read, with_terminals
from solver.arithmetic.vector import Indices

SEED = 2020


@dataclass(frozen=True)
class Case:
    family: str
    build: Callable[[Path], Model]
    """From the folder of public instances."""
    file: str | None = None
    """The public file that is the instance, if there is one."""
    places: int = 0
    """In a generated file, capacities are decimals with this many places."""


def grid_edges(shape: tuple[int, ...]) -> Indices:
    """Each node's edges to its next neighbour along every axis, node by node."""
    nodes = np.arange(np.prod(shape)).reshape(shape)
    lines = [np.moveaxis(nodes, axis, 0) for axis in range(len(shape))]
    edges = np.concatenate([np.column_stack([a[:-1].ravel(), a[1:].ravel()]) for a in lines])
    return edges[np.argsort(edges[:, 0], kind="stable")]


def noisy_blobs(shape: tuple[int, ...], noise: int) -> Indices:
    """Evidence of +-50 for smooth regions, under Gaussian noise."""
    waves = sum(np.sin(axis / (9 + 4 * k)) for k, axis in enumerate(np.indices(shape)))
    evidence = 50 * np.sign(waves) + np.random.default_rng(SEED).normal(0, noise, shape)
    return np.asarray(evidence, np.int64).ravel()


def denoising(side: int) -> TwoLabels:
    evidence, edges = noisy_blobs((side, side), 60), grid_edges((side, side))
    return TwoLabels(np.column_stack([0 * evidence, evidence]), edges, np.full(len(edges), 40))


def volume(side: int) -> Cut:
    """Segmentation of a noisy volume with 6 neighbours, in the manner of shape fitting."""
    shape = (side, side, side)
    edges = grid_edges(shape)
    contrast = np.random.default_rng(SEED + 1).integers(20, 100, len(edges))
    return with_terminals(noisy_blobs(shape, 100), both_ways(edges), np.repeat(contrast, 2))


def all_distinct(cut: Cut) -> Cut:
    """With six more random digits on each capacity, so that hardly any two are equal."""
    digits = np.random.default_rng(SEED).integers(10**6, size=len(cut.edges))
    return replace(cut, capacities=cut.capacities * 10**6 + digits)


def random_cover(edges: int) -> Cover:
    """Uniform edges of mean degree 8, and weights from 1 to 100."""
    random, vertices = np.random.default_rng(SEED), edges // 4
    tails = random.integers(vertices, size=edges)
    heads = (tails + random.integers(1, vertices, edges)) % vertices
    return Cover(np.column_stack([tails, heads]), random.integers(1, 101, vertices))


def stereo(folder: Path, alpha: int, smoothness: int = 40) -> Cut:
    """The expansion of disparity alpha over the best disparity of each pixel, with Potts terms."""
    left, right = (_image(folder / f"potts/tsukuba-scene1.row3.col{k}.ppm.xz") for k in (1, 2))
    mismatch = [np.abs(left - np.roll(right, d, axis=1)).sum(axis=2).ravel() for d in range(16)]
    costs = np.minimum(mismatch, 60)
    labels, edges = costs.argmin(axis=0), grid_edges(left.shape[:2])
    p, q = labels[edges.T]
    keep, only_q, only_p = (smoothness * differ for differ in (p != q, p != alpha, q != alpha))
    # A pixel on the sink's side takes alpha.
    excess = costs[alpha] - costs.min(axis=0)
    np.add.at(excess, edges[:, 0], only_p - keep)
    np.add.at(excess, edges[:, 1], -only_p)
    return with_terminals(excess, edges, only_q + only_p - keep)


def _image(path: Path) -> Indices:
    """One view of the pair: a binary PPM of 384 x 288 pixels, which end the file."""
    pixels = lzma.decompress(path.read_bytes())[-384 * 288 * 3 :]
    return np.frombuffer(pixels, np.uint8).reshape(288, 384, 3).astype(np.int64)


def _file(family: str, name: str) -> Case:
    return Case(family, lambda folder: read(folder / name), file=name)


CASES = {
    "ak-4102": _file("public cut", "flow/ak-4102.max.xz"),
    "BVZ-tsukuba0": _file("public cut", "flow/BVZ-tsukuba0.rebuilt.max.xz"),
    "wiki-Vote": _file("public cover", "cover/wiki-Vote.txt.xz"),
    "astro-ph": _file("public cover", "cover/astro-ph.graph.xz"),
    "vc-exact_009": _file("public cover", "cover/vc-exact_009.gr.xz"),
    "stereo-5": Case("stereo", lambda folder: stereo(folder, 5)),
    "stereo-10": Case("stereo", lambda folder: stereo(folder, 10)),
    "denoise-220k": Case("denoising", lambda _: denoising(332)),
    "denoise-2M": Case("denoising", lambda _: denoising(1001)),
    "volume-100k": Case("volume", lambda _: volume(25)),
    "volume-500k": Case("volume", lambda _: volume(42)),
    "volume-5M": Case("volume", lambda _: volume(90)),
    "distinct-500k": Case("distinct capacities", lambda _: all_distinct(volume(42)), places=6),
    "cover-200k": Case("weighted cover", lambda _: random_cover(200_000)),
    "cover-1M": Case("weighted cover", lambda _: random_cover(1_000_000)),
    "cover-5M": Case("weighted cover", lambda _: random_cover(5_000_000)),
}
