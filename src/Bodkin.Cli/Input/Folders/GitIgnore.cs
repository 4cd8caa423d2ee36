using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Input.Folders;

/// <summary>The rules of one ignore file, on top of those from the folders above it. Paths are lists of names.</summary>
internal sealed class GitIgnore
{
    private const string AnyFolders = "**";

    private readonly GitIgnore? _outer;
    private readonly int _depth;
    private readonly List<Rule> _rules = [];

    /// <summary>Reads the rules for the folder that is <paramref name="depth"/> names deep.</summary>
    public GitIgnore(ListLines lines, int depth, GitIgnore? outer)
    {
        _outer = outer;
        _depth = depth;
        foreach (var line in lines)
        {
            if (Parse(OsText.GetString(line.Text)) is { } rule)
            {
                _rules.Add(rule);
            }
        }
    }

    /// <summary>The last matching rule of the innermost file decides.</summary>
    public bool Ignores(ReadOnlySpan<string> path, bool isFolder)
    {
        for (var file = this; file is not null; file = file._outer)
        {
            for (int i = file._rules.Count - 1; i >= 0; i--)
            {
                var rule = file._rules[i];
                if ((isFolder || !rule.IsForFolders) && Matches(rule.Globs, rule.IsAnchored ? path[file._depth..] : path[^1..]))
                {
                    return !rule.IsNegated;
                }
            }
        }

        return false;
    }

    private static Rule? Parse(string line)
    {
        string text = line.TrimEnd(' ');
        if (text.Length < line.Length && (text.Length - text.TrimEnd('\\').Length) % 2 == 1)
        {
            text += ' ';
        }

        bool isNegated = text.StartsWith('!');
        bool isForFolders = text.EndsWith('/');
        text = text[(isNegated ? 1 : 0)..].TrimEnd('/');
        if (line[0] == '#' || text.Length == 0)
        {
            return null;
        }

        string[] globs = text.Split('/', StringSplitOptions.RemoveEmptyEntries);
        // A final ** is everything inside a folder, but not the folder itself.
        return new Rule(globs[^1] == AnyFolders ? [.. globs, "*"] : globs, text.Contains('/'), isForFolders, isNegated);
    }

    // As a star in a glob, with names for characters.
    private static bool Matches(ReadOnlySpan<string> globs, ReadOnlySpan<string> path)
    {
        int g = 0;
        int afterStar = -1;
        int starEnd = 0;
        for (int p = 0; p < path.Length;)
        {
            if (g < globs.Length && globs[g] == AnyFolders)
            {
                (afterStar, starEnd) = (++g, p);
            }
            else if (g < globs.Length && Glob.IsMatch(globs[g], path[p]))
            {
                (g, p) = (g + 1, p + 1);
            }
            else if (afterStar >= 0)
            {
                (g, p) = (afterStar, ++starEnd);
            }
            else
            {
                return false;
            }
        }

        return g == globs.Length;
    }

    private sealed record Rule(string[] Globs, bool IsAnchored, bool IsForFolders, bool IsNegated);
}
