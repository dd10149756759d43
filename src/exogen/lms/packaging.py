"""XML elements, and the zipped content packages of QTI."""

import io
import zipfile
from collections.abc import Mapping, Sequence

from lxml import etree

from exogen.document.characters import cleaned

Element = etree._Element


def root(tag: str, namespace: str, **attributes: str) -> Element:
    element = etree.Element(f"{{{namespace}}}{tag}", nsmap={None: namespace})  # type: ignore[dict-item]
    element.attrib.update({name: cleaned(value) for name, value in attributes.items()})
    return element


def add(parent: Element, tag: str, text: str | None = None, /, **attributes: str) -> Element:
    """A new last child, in its parent's namespace."""
    child = etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, tag))
    child.attrib.update({name: cleaned(value) for name, value in attributes.items()})
    child.text = text
    return child


def document(element: Element) -> bytes:
    return etree.tostring(element, encoding="UTF-8", xml_declaration=True) + b"\n"


def manifest(namespace: str, name: str, schema: str, version: str) -> tuple[Element, Element]:
    """A package's manifest, and its list of resources."""
    package = root("manifest", namespace, identifier=identifier("exogen", name))
    metadata = add(package, "metadata")
    add(metadata, "schema", schema)
    add(metadata, "schemaversion", version)
    add(package, "organizations")
    return package, add(package, "resources")


def add_resource(resources: Element, name: str, kind: str, files: Sequence[str]) -> Element:
    resource = add(resources, "resource", identifier=name, type=kind, href=files[0])
    for file in files:
        add(resource, "file", href=file)
    return resource


def identifier(kind: str, name: str) -> str:
    """A letter first and no period, which some importers require."""
    return f"{kind}_{name}".replace("-", "_").replace(".", "_")


def zipped(package: Element, files: Mapping[str, bytes]) -> bytes:
    """The manifest and the files, with no date and nothing of the machine that wrote them."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in {"imsmanifest.xml": document(package), **files}.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
