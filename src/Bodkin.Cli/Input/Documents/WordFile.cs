using System.IO.Packaging;
using System.Xml;

namespace Bodkin.Cli.Input.Documents;

/// <summary>
/// Takes the text out of a .docx file: the body as it stands with all changes accepted, then footnotes and endnotes.
/// </summary>
internal static class WordFile
{
    private const string NotWord = "a ZIP archive, but no Word document";

    // The markup is many times as long as its text.
    private const int MostMarkup = 1 << 30;

    // Far beyond tables in tables. The XML reader takes memory for each level.
    private const int MostDepth = 1000;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        MaxCharactersInDocument = MostMarkup,
    };

    public static bool Is(ReadOnlySpan<byte> file) => file.StartsWith("PK\x03\x04"u8);

    /// <exception cref="NoTextException">It is another kind of archive, or damaged.</exception>
    public static DocumentText Read(string name, byte[] file, Action<string> warn)
    {
        var text = new ExtractedText("paragraph");
        try
        {
            using var package = Package.Open(new MemoryStream(file), FileMode.Open, FileAccess.Read);
            var body = Target(package.GetRelationships(), "/officeDocument");
            if (body is null || body.ContentType.Contains("spreadsheet") || body.ContentType.Contains("presentation"))
            {
                throw new NoTextException(NotWord);
            }

            if (Target(body.GetRelationships(), "/aFChunk") is not null)
            {
                warn("holds an imported file, whose text is not read; open it in Word and save it again");
            }

            PackagePart?[] parts =
                [body, Target(body.GetRelationships(), "/footnotes"), Target(body.GetRelationships(), "/endnotes")];
            foreach (var part in parts.OfType<PackagePart>())
            {
                using var markup = part.GetStream(FileMode.Open, FileAccess.Read);
                if (markup.Length > MostMarkup)
                {
                    throw new IOException($"over {MostMarkup >> 30} GiB of markup, which is the most for a Word document");
                }

                using var xml = XmlReader.Create(markup, Settings);
                ReadPart(xml, text);
            }
        }
        catch (Exception failure) when (
            failure is FormatException or InvalidDataException or XmlException or ArgumentException or InvalidOperationException
                or NotSupportedException)
        {
            throw new NoTextException($"a damaged Word document: {failure.Message.TrimEnd('.')}");
        }

        return text.ToDocument(name);
    }

    // The strict and the transitional standard have different names, which end alike.
    private static PackagePart? Target(PackageRelationshipCollection links, string kind) => links
        .Where(link => link.TargetMode == TargetMode.Internal && link.RelationshipType.EndsWith(kind, StringComparison.Ordinal))
        .Select(link => link.Package.GetPart(PackUriHelper.ResolvePartUri(link.SourceUri, link.TargetUri)))
        .FirstOrDefault();

    private static void ReadPart(XmlReader xml, ExtractedText text)
    {
        char[] buffer = new char[4096];
        bool isInText = false;
        while (Advance(xml))
        {
            bool isStart = xml.NodeType == XmlNodeType.Element;

            // Deleted text, the second copy of a text box, the reading of a Han character, and tab stops are not in the text.
            if (isStart && xml.LocalName is "del" or "moveFrom" or "Fallback" or "rt" or "pPr")
            {
                SkipContent(xml);
                continue;
            }

            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                isInText = isStart && xml.LocalName == "t" && !xml.IsEmptyElement;
                text.Append(isStart ? CharacterFor(xml.LocalName) : "");
                if (xml.LocalName == "p" && (!isStart || xml.IsEmptyElement))
                {
                    text.EndPart();
                }
            }
            else if (isInText && xml.NodeType != XmlNodeType.Comment)
            {
                while (xml.ReadValueChunk(buffer, 0, buffer.Length) is > 0 and var count)
                {
                    text.Append(buffer.AsSpan(0, count));
                }
            }
        }
    }

    private static bool Advance(XmlReader xml) =>
        xml.Depth <= MostDepth ? xml.Read() : throw new XmlException($"elements are nested over {MostDepth} deep");

    /// <summary>Moves from the start of an element to its end.</summary>
    private static void SkipContent(XmlReader xml)
    {
        int depth = xml.Depth;
        for (bool isInside = !xml.IsEmptyElement; isInside;)
        {
            isInside = Advance(xml) && xml.Depth > depth;
        }
    }

    private static string CharacterFor(string element) => element switch
    {
        "tab" or "ptab" => "\t",
        "br" or "cr" or "txbxContent" => "\n",
        "noBreakHyphen" => "-",
        _ => "",
    };
}
