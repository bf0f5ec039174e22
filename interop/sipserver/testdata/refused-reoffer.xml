<?xml version="1.0"?>
<scenario name="a re-offer with nothing that fits leaves the call up">

<send retrans="500" start_txn="1"><![CDATA[
{{template "invite" 1}}
{{template "sdp" 1}}
m=audio 30000 RTP/AVP 0
]]></send>
<recv response="200" response_txn="1"><action>
  {{template "has" "m=audio 40000 RTP/AVP 0[[:space:]]"}}
</action></recv>
{{template "acknowledge" 1}}

<send retrans="500" start_txn="2"><![CDATA[
{{template "invite" 2}}
{{template "sdp" 2}}
m=audio 30000 RTP/AVP 3
]]></send>
<recv response="488" response_txn="2"/>
{{template "acknowledge failure" 2}}

<send retrans="500" start_txn="3"><![CDATA[
{{template "invite" 3}}
{{template "sdp" 3}}
m=audio 30000 RTP/AVP 0
a=inactive
]]></send>
<recv response="200" response_txn="3"><action>
  {{template "has" "m=audio 40000 RTP/AVP 0[[:space:]]"}}
  {{template "has" "a=inactive"}}
</action></recv>
{{template "acknowledge" 3}}

{{template "bye" 4}}
<recv response="200" response_txn="4"/>

</scenario>
