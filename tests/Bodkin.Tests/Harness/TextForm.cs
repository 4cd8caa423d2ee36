namespace Bodkin.Tests.Harness;

/// <summary>The three kinds of text that a searcher can be made for.</summary>
public enum TextForm
{
    Utf16,
    Utf8,
    Raw,
}
