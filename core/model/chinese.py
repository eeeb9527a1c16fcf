"""The workbook's words in Simplified Chinese, by their English."""

CHINESE = {
    "Session {number}": "第{number}场",
    "Group {number}": "第{number}组",
    "Name": "姓名",
    "Type": "类型",
    "Overview": "概览",
    "Itineraries": "个人日程",
    "Statistics": "统计",
    "Meetings": "相遇矩阵",
    "Roster": "名单",
    "Sessions": "场次",
    "Rules": "规则",
    "History": "历史",
    "Guide": "说明",
    "Session": "场次",
    "Start": "开始时间",
    "Minutes": "分钟",
    "Groups": "组数",
    "Rooms": "会议室",
    "Hosts": "主持人",
    "Rule": "规则",
    "People": "人员",
    "Group": "小组",
    "Room": "会议室",
    "Host": "主持人",
    "apart": "分开",
    "together": "同组",
    "fixed": "固定",
    "absent": "缺席",
    "meet": "见面",
    "rotate": "轮换",
    "balanced": "均衡",
    "even": "最平均",
    "meet-everyone": "尽量都见面",
    "quick": "快速",
    "normal": "标准",
    "deep": "深入",
    "employee": "雇员董事",
    "outside": "外部董事",
    "no type": "未填类型",
    "director": "位董事",
    "person": "个人",
    "yes": "是",
    "no": "否",
    "{session}: {name} is doubled, in group {first} and group {second}.": (
        "{session}：{name}重复出现，在第{first}组和第{second}组。"
    ),
    '{session}: "{name}" in group {group} is unknown: not on the roster.{hint}': (
        "{session}：第{group}组的“{name}”不在名单上。{hint}"
    ),
    ' Did you mean "{name}"?': "是否指“{name}”？",
    "{session}: group sizes must be within one, but group {large} has {most} people "
    "and group {small} has {fewest}.": (
        "{session}：各组人数最多只能相差一人，但第{large}组有{most}人，第{small}组有{fewest}人。"
    ),
    '{session}: the quota for "{type}" is broken: group {large} has {most} and group '
    "{small} has {fewest}.": (
        "{session}：“{type}”不合比例，第{large}组有{most}人，第{small}组有{fewest}人。"
    ),
    "Each {person} meets {met} of the other {others:,} on average; a random draw gives {random}.": (
        "平均每{person}能见到其余{others:,}人中的{met}人；随机抽签为{random}人。"
    ),
    "m: pairs who never meet, counted both ways": "m：从未见面的对数（双向计数）",
    "g: sum of squared meeting counts": "g：见面次数的平方和",
    "f: mixing score, {weight}·m + {rest}·g": ("f：混合得分，{weight}·m + {rest}·g"),
    "{measure}, counting earlier events": "{measure}（计入以往会议）",
    "Pairs who never share a group: {never:,} of {pairs:,}; a random draw leaves {random:,}.": (
        "全部{pairs:,}对人员中，有{never:,}对从未同组；随机抽签则有{random:,}对。"
    ),
    "Everyone meets everyone else.": "每个人都能见到其他所有人。",
    "No two people meet more than {most} times; in a random draw the most is {random}.": (
        "任意两人最多同组{most}次；随机抽签最多为{random}次。"
    ),
    "Nobody meets anyone twice.": "任意两人都不会重复同组。",
    "Counting the earlier events too, pairs who have still never met: {never:,}.": (
        "计入以往会议后，仍有{never:,}对从未见面。"
    ),
    "This plan is optimal: it is proved that none can do better on this goal.": (
        "本方案已证明为最优：就此目标而言，不存在更好的方案。"
    ),
    "The balanced columns are not all even. Seats off quota in the whole day: {seats:,}.": (
        "需均衡的各列未能全部平均，全天共有{seats:,}个席位偏离比例。"
    ),
    "The search was stopped early, so the same seed may give another plan.": (
        "搜索被提前停止，因此同一随机种子可能得到不同的方案。"
    ),
    "The fewest pairs that any plan could leave unmet is at least {never:,}.": (
        "任何方案都至少会有{never:,}对从未见面。"
    ),
    "The search ran by the clock, so this plan is not repeatable.": (
        "搜索按时间进行，因此本方案不可重现。"
    ),
    "No plan can beat this one's mixing score by more than {gap}.": (
        "任何方案的混合得分最多只能比本方案好{gap}。"
    ),
    "{names} meet {times} times, more than the cap of {cap} (--max-meetings).": (
        "{names}同组{times}次，超过{cap}次的上限（--max-meetings）。"
    ),
    "{pairs:,} more pairs meet more often than the cap.": ("另有{pairs:,}对的同组次数超过上限。"),
    "Rules row {row}: {problem}": "规则第{row}行：{problem}",
    "{names} must be together, but are split in {session}.": (
        "{names}应当同组，但在{session}被分开。"
    ),
    "{names} must be absent from {session}, not in group {group}.": (
        "{names}在{session}应当缺席，却排在第{group}组。"
    ),
    "{names} must meet, but do not.": "{names}应当见面，但从未同组。",
    '{session}: "{column}" is not spread evenly (seats off quota: {seats}).': (
        "{session}：“{column}”分布不均（{seats}个席位偏离比例）。"
    ),
    "{name} has the host {host} {times} times, although another is possible.": (
        "{name}有{times}次遇到主持人{host}，而本可以安排其他主持人。"
    ),
    "{names} must be apart, but share group {group} in {session}.": (
        "{names}应当分开，但在{session}同在第{group}组。"
    ),
    '{names} must be fixed in "{wanted}", not in group {group}, in {session}.': (
        "{names}在{session}应固定在“{wanted}”，却排在第{group}组。"
    ),
    "{name} must rotate, but is back in group {group} in {session} before visiting "
    "all the others.": "{name}应当轮换，但尚未去过其他各组，就在{session}回到第{group}组。",
    "{session}: {name} is missing.": "{session}：缺少{name}。",
    "Earlier {number}": "以往{number}",
    "Pairs who meet more than once: {pairs:,}": "重复同组的共有{pairs:,}对",
    "Times they meet:": "同组次数：",
    "{summary}. These {shown:,} meet most.": ("{summary}。以下是次数最多的{shown:,}对。"),
    "Meets": "对方",
    "Times": "次数",
    "In sessions": "所在场次",
    "{people:,} people": "共{people:,}人",
    "Discussion groups": "分组讨论安排",
    "How well people mix": "交叉混合情况",
    "Agenda": "日程",
    "Time": "时间",
    "People a group": "每组人数",
    "Broken rules: {count:,}": "未满足的规则：{count:,}项",
    "Groups are even in size, and no rule is broken.": "各组人数均匀，所有规则均已满足。",
    "Page {page} of {pages}": "第 {page} 页，共 {pages} 页",
    "Absent: {names}": "缺席：{names}",
    "How often each pair of people shares a group": "每两人同组的次数",
    "This plan": "本方案",
    "Random draw": "随机抽签",
    "Scores: lower is better, and no plan can go below the bound": (
        "得分：越低越好，任何方案都不会低于下界"
    ),
    "Measure": "指标",
    "Bound": "下界",
    "Gap": "差距",
    "Options": "选项",
    "Each person": "个人情况",
    "Meetings of a pair": "两人同组次数",
    "People met": "见到的人数",
    "Never met": "未见到的人数",
    "Goal": "目标",
    "Proved optimal": "已证明最优",
    "Weight": "权重",
    "Max meetings": "同组次数上限",
    "Seed": "随机种子",
    "Earlier sessions counted": "计入的以往场次",
    "Sessions held before replanning": "重新安排前已开的场次",
    "Pairs": "对数",
    "Seconds": "秒数",
    "Effort": "搜索力度",
    "Seats off quota for {columns}": "偏离比例的席位（{columns}）",
    "1. On the sheet Roster, replace the invented examples with your people, one a row.": (
        "1. 在“名单”表中，把虚构的示例换成实际人员，每人一行。"
    ),
    "2. On Sessions, describe your day, one session a row. Only Groups is required.": (
        "2. 在“场次”表中填写日程，每场一行。只有“组数”必填。"
    ),
    "3. On Rules, replace or delete the examples. The sheet may stay empty.": (
        "3. 在“规则”表中修改或删除示例。此表可以留空。"
    ),
    "4. Save this file, and run boardmix-tui with its name.": (
        "4. 保存本文件，然后运行 boardmix-tui 并加上文件名。"
    ),
    "No two of these people share a group.": "这些人两两不在同一组。",
    "These people share a group.": "这些人在同一组。",
    "These people are in the group, or room, given under Group.": (
        "这些人固定在“小组”列所填的组或会议室。"
    ),
    "These people are in no group.": "这些人不参加分组。",
    "Every two of these people meet at least once.": "这些人两两至少同组一次。",
    "These people (blank: everyone) visit all group numbers before any again.": (
        "这些人（留空为所有人）去过所有组号之后才会重复。"
    ),
    "One person a row. Add any other columns you like.": "每人一行。可以自行添加其他列。",
    "Employee or outside, or categories of your own. Each is spread evenly.": (
        "雇员董事、外部董事，或自定的类别。各类别会平均分配。"
    ),
    "Such as 9:00 or 2pm.": "例如 9:00 或 下午2:00。",
    "How many groups meet at the same time.": "同时讨论的小组数目。",
    "One a group, with commas between.": "每组一个，用逗号或顿号分隔。",
    "One a group. A host is not on the roster, and nobody gets one twice.": (
        "每组一位。主持人不列入名单，每个人不会重复遇到同一位主持人。"
    ),
    "Names as on the roster, with commas between.": "姓名与名单一致，用逗号或顿号分隔。",
    "Such as 1-3, 5. Blank means all.": "例如 1-3, 5。留空表示全部场次。",
    "Only for fixed: a group's number, or a room.": "仅用于“固定”：填组号或会议室。",
    "A workbook to fill in for boardmix": "供 boardmix 使用的填写模板",
    "Meaning": "含义",
    "Room {number}": "{number}室",
    "Host {letter}": "主持人{letter}",
    "Example {letter}": "示例{letter}",
}
