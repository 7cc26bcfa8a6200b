"""Build the kernel. Everything else is declared in pyproject.toml."""

from glob import glob

from Cython.Build import cythonize
from setuptools import Extension, setup

KERNEL = "sage_ariki_koike/_kernel"

core = Extension(
    "sage_ariki_koike._kernel.core",
    [f"{KERNEL}/core.pyx"],
    include_dirs=[KERNEL],
    depends=sorted(glob(f"{KERNEL}/*/*.hpp")),
    extra_compile_args=["-std=c++17", "-O3", "-pthread", "-fvisibility=hidden"],
    extra_link_args=["-pthread"],
)

setup(ext_modules=cythonize([core], build_dir="build"))
