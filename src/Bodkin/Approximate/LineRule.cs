namespace Bodkin.Approximate;

/// <summary>How hits relate to lines, which end with LF, CRLF, or a CR that ends the text.</summary>
internal enum LineRule
{
    /// <summary>Line ends are characters like any other.</summary>
    None,

    /// <summary>A hit holds no part of a line end.</summary>
    Within,

    /// <summary>A hit is a line, without its end.</summary>
    Whole,
}
