using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;

namespace Bodkin.Cli.Input.Documents;

/// <summary>Tells whether what the parser reads by recursion (fonts, colour spaces, functions) has an end.</summary>
internal sealed class PdfLinks(IPdfTokenScanner scanner, IResourceStore store)
{
    private const int Endless = 100;

    private static readonly string[] LoadedResources = ["Font", "ColorSpace", "Shading", "Pattern", "ExtGState"];

    // These may lead back by right, and the parser does not follow them by itself.
    private static readonly string[] BackLinks = ["Resources", "Parent", "PieceInfo"];

    private readonly Dictionary<IndirectReference, int> _heights = [];
    private readonly Dictionary<IndirectReference, bool> _xObjects = [];

    public bool PageEnds(DictionaryToken page, IEnumerable<DictionaryToken> resources) =>
        Ends(page.Data.GetValueOrDefault("Contents")) && resources.All(ResourcesEnd);

    /// <summary>The same for the form or image that has this name in the resources now in force.</summary>
    public bool XObjectEnds(NameToken name)
    {
        if (!store.TryGetXObjectReference(name, out var reference))
        {
            return true;
        }

        if (!_xObjects.TryGetValue(reference, out bool ends))
        {
            ends = _xObjects[reference] = Ends(new IndirectReferenceToken(reference))
                && (!store.TryGetXObject(name, out var stream)
                    || !stream.StreamDictionary.TryGet(NameToken.Resources, scanner, out DictionaryToken? resources)
                    || ResourcesEnd(resources));
        }

        return ends;
    }

    private bool ResourcesEnd(DictionaryToken resources) =>
        LoadedResources.All(kind => Ends(resources.Data.GetValueOrDefault(kind)));

    private bool Ends(IToken? token) => Height(token, 0) < Endless;

    private int Height(IToken? token, int depth) => token switch
    {
        _ when depth >= Endless => Endless,
        IndirectReferenceToken link => _heights.TryGetValue(link.Data, out int height)
            ? height
            : _heights[link.Data] = 1 + Height(Find(link.Data), depth + 1),
        StreamToken stream => Height(stream.StreamDictionary, depth),
        ArrayToken array => HeightOver(array.Data, depth),
        DictionaryToken dictionary =>
            HeightOver(dictionary.Data.Where(entry => !BackLinks.Contains(entry.Key)).Select(entry => entry.Value), depth),
        _ => 0,
    };

    private int HeightOver(IEnumerable<IToken> parts, int depth)
    {
        int most = 0;
        foreach (var part in parts.TakeWhile(_ => most < Endless))
        {
            most = Math.Max(most, Height(part, depth + 1));
        }

        return most + 1;
    }

    private IToken? Find(IndirectReference reference)
    {
        try
        {
            return scanner.Get(reference)?.Data;
        }
        catch (Exception failure) when (PdfFile.IsDamage(failure))
        {
            // The parser decides whether the page can do without it.
            return null;
        }
    }
}
