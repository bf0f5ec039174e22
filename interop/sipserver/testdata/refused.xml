<?xml version="1.0"?>
<scenario name="nothing fits">

<send retrans="500" start_txn="1"><![CDATA[
{{template "invite" 1}}
{{template "sdp" 1}}
m=audio 30000 RTP/AVP 3
]]></send>
<recv response="488" response_txn="1"/>
{{template "acknowledge failure" 1}}

{{template "bye" 2}}
<recv response="481" response_txn="2"/>

</scenario>
