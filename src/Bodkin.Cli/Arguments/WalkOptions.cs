using System.CommandLine;
using Bodkin.Cli.Input.Folders;

namespace Bodkin.Cli.Arguments;

/// <summary>The options that choose the files of a folder.</summary>
internal sealed class WalkOptions
{
    private readonly Option<bool> _followLinks = Options.Flag(
        "--dereference-recursive", "Follow symbolic links inside folders too.", "-R");

    private readonly Option<string[]> _include = Options.Texts("--include", "GLOB", "Take only files whose name matches GLOB.");
    private readonly Option<string[]> _exclude = Options.Texts("--exclude", "GLOB", "Skip files whose name matches GLOB.");
    private readonly Option<string[]> _excludeDir =
        Options.Texts("--exclude-dir", "GLOB", "Skip folders whose name matches GLOB.");
    private readonly Option<bool> _gitIgnore = Options.Flag("--gitignore", "Skip .git and whatever .gitignore files list.");

    public Option[] All => [_followLinks, _include, _exclude, _excludeDir, _gitIgnore];

    public WalkRules Read(ParseResult parsed)
    {
        var rules = new WalkRules { FollowsLinks = parsed.Has(_followLinks), UsesGitIgnore = parsed.Has(_gitIgnore) };
        foreach (var (option, glob) in parsed.InOrder(_include, _exclude, _excludeDir))
        {
            if (option == _excludeDir)
            {
                rules.ExcludeFolders(glob);
            }
            else
            {
                rules.AddFileRule(glob, includes: option == _include);
            }
        }

        return rules;
    }
}
